/**
 * Packs the project into one file for `create-roster`. npm runs this before it makes a package,
 * which it would strip of the lock file, .gitignore and .npmrc if they travelled as themselves.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** @param {string[]} args */
const pathsFrom = (...args) =>
  (spawnSync("git", [...args, "-z"], { encoding: "utf8" }).stdout ?? "")
    .split("\0")
    .filter(Boolean);

// biome-ignore lint/style/noProcessEnv: this is npm's, and no setting of the app.
const isPacking = process.env.npm_command === "pack";
const [untracked] = pathsFrom("ls-files", "--others", "--exclude-standard");
// Only what git tracks is packed, and an edit may depend on a file that it does not.
if (isPacking && untracked) {
  process.stderr.write(
    `Files that git does not track are not packed, such as ${untracked}. Use \`git add\`, or ignore them.\n`,
  );
  if (pathsFrom("diff", "HEAD", "--name-only").length > 0) {
    process.stderr.write("Your edits might need them, so nothing was packed.\n");
    process.exit(1);
  }
}

const paths = pathsFrom("ls-files").filter(
  (path) => existsSync(path) && !path.startsWith("scaffolder/"),
);

// npm also runs this on every install, where there may be no repository and nothing to pack.
if (paths.length > 0) {
  const files = paths.map((path) => ({
    path,
    mode: statSync(path).mode & 0o777,
    base64: readFileSync(path, "base64"),
  }));
  writeFileSync(new URL("template.json.gz", import.meta.url), gzipSync(JSON.stringify(files)));
}
