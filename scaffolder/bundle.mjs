/**
 * Packs the project into one file for `create-roster`. npm runs this before it makes a package,
 * which it would strip of the lock file, .gitignore and .npmrc if they travelled as themselves.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const listing = spawnSync("git", ["ls-files", "-z"], { encoding: "utf8" });
const paths = (listing.stdout ?? "")
  .split("\0")
  .filter((path) => existsSync(path) && !path.startsWith("scaffolder/"));

// npm also runs this on every install, where there may be no repository and nothing to pack.
if (paths.length > 0) {
  const files = paths.map((path) => ({
    path,
    mode: statSync(path).mode & 0o777,
    base64: readFileSync(path, "base64"),
  }));
  writeFileSync(new URL("template.json.gz", import.meta.url), gzipSync(JSON.stringify(files)));
}
