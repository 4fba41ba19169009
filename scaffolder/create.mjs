#!/usr/bin/env node
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";

const TEMPLATE = new URL("template.json.gz", import.meta.url);

/** @type {(message: string) => never} */
function fail(message) {
  process.stderr.write(`✗ ${message}\n`);
  process.exit(1);
}

/** @param {string} folder @param {string[]} args */
const git = (folder, ...args) => spawnSync("git", args, { cwd: folder, encoding: "utf8" });

/** @param {string} folder */
function unpack(folder) {
  for (const { path, mode, base64 } of JSON.parse(gunzipSync(readFileSync(TEMPLATE)).toString())) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), base64, { encoding: "base64", mode });
  }
}

/** @param {string} folder @param {string} packageName @param {string} title */
function rename(folder, packageName, title) {
  /** @param {string} path @param {(text: string) => string} change */
  const edit = (path, change) =>
    writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
  /** @param {string} path @param {(json: Record<string, any>) => void} change */
  const editJson = (path, change) =>
    edit(path, (text) => {
      const json = JSON.parse(text);
      change(json);
      return `${JSON.stringify(json, null, 2)}\n`;
    });
  // What belongs to the scaffolder is left out of the new project.
  const own = { name: packageName, bin: undefined, files: undefined, hasInstallScript: undefined };

  editJson("package.json", (manifest) =>
    Object.assign(manifest, own, { scripts: { ...manifest.scripts, prepare: undefined } }),
  );
  editJson("package-lock.json", (lock) =>
    Object.assign(
      lock,
      { name: packageName },
      { packages: { ...lock.packages, "": { ...lock.packages[""], ...own } } },
    ),
  );
  edit("packages/config/roster.config.ts", (text) =>
    text.replace('name: "Roster"', `name: "${title}"`),
  );
  edit(".env.example", (text) => text.replace("Roster <", `${title} <`));
  edit(".gitignore", (text) => text.replace(/^\/scaffolder.*\n/m, ""));
  edit("README.md", (text) =>
    text.replace("# Roster", `# ${title}`).replace(/^## Start your own\n.*?(?=^## )/ms, ""),
  );
}

/** The `starter` branch marks what was scaffolded, so that later versions can be merged. */
function commit(/** @type {string} */ folder) {
  const isKnown = ["user.name", "user.email"].every((key) =>
    git(folder, "config", key).stdout.trim(),
  );
  const author = isKnown
    ? []
    : ["-c", "user.name=create-roster", "-c", "user.email=create-roster@localhost"];
  for (const args of [
    ["init", "-b", "main"],
    ["add", "--all"],
    [...author, "commit", "-m", "Start from Roster"],
    ["branch", "starter"],
  ]) {
    const { status, stderr } = git(folder, ...args);
    if (status !== 0) throw new Error(`git failed: ${stderr.trim()}`);
  }
}

const [target, ...extra] = process.argv.slice(2);
if (!target || target.startsWith("-") || extra.length > 0) fail("Usage: create-roster <folder>");
const folder = resolve(target);
const words = basename(folder).split(/[-_. ]+/);
const existed = existsSync(folder);

if (!/^[a-z][a-z0-9]*([-_. ][a-z0-9]+)*$/i.test(basename(folder)) || basename(folder).length > 60) {
  fail(
    `"${basename(folder)}" cannot be a project's name. Use up to 60 letters, digits and hyphens, starting with a letter.`,
  );
}
if (existed && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0))
  fail(`${target} exists, and is not an empty folder.`);
if (git(".", "--version").status !== 0) fail("git is needed, and was not found.");
if (!existsSync(TEMPLATE))
  fail("This package was made without its template. Pack it in a git clone, with scripts allowed.");

const title = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ");
try {
  unpack(folder);
  rename(folder, words.join("-").toLowerCase(), title);
  commit(folder);
} catch (error) {
  rmSync(folder, { recursive: true, force: true });
  if (existed) mkdirSync(folder);
  fail(error instanceof Error ? error.message : String(error));
}
process.stdout.write(
  `Created ${title}. Next:\n\n  cd ${/\s/.test(target) ? `"${target}"` : target}\n  npm run dev\n`,
);
