#!/usr/bin/env node
// Finishes a `git merge` of a later Roster. Plain JavaScript with no dependencies, since until it
// is done neither npm nor the configuration may be readable.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { mergeJson, mergeLines, mergeModule } from "./merge.mjs";

process.chdir(fileURLToPath(new URL("../../..", import.meta.url)));

/** Only lists, where order means little. Any other conflict needs someone who understands it. */
const LISTS = new RegExp(
  `^(${[
    "features\\.txt",
    "(.*/)?package(-lock)?\\.json",
    "prisma/schema/.*",
    "packages/messages/\\w+/.*",
    "packages/config/roster\\.config\\.ts",
    "packages/api/src/(router|offboarding|before-delete)\\.ts",
    "packages/testing/src/access-matrix\\.ts",
    "apps/web/src/features/shell/navigation\\.ts",
    "apps/worker/src/jobs\\.ts",
  ].join("|")})$`,
);

/** @param {string[]} args */
const git = (...args) =>
  execFileSync("git", args, { encoding: "utf8", maxBuffer: 2 ** 26, stdio: "pipe" });

/** @param {string} path */
function merged(path) {
  // Fewer than three when one side has deleted the file.
  if (!LISTS.test(path) || git("ls-files", "--unmerged", "--", path).trim().split("\n").length < 3)
    return;
  const stage = (/** @type {number} */ number) => git("show", `:${number}:${path}`);
  /** @type {import("./merge.mjs").Versions} */
  const versions = [stage(1), stage(2), stage(3)];
  // npm then adds whatever our own package.json files ask for.
  if (path === "package-lock.json") return mergeJson(versions) ?? versions[2];
  if (path.endsWith(".json")) return mergeJson(versions);
  return path.endsWith(".ts") ? mergeModule(versions) : mergeLines(versions);
}

const conflicts = () =>
  git("diff", "--name-only", "-z", "--diff-filter=U").split("\0").filter(Boolean);

for (const path of conflicts()) {
  // Written anew below, from the migrations of both sides.
  if (path.startsWith("prisma/rules/")) {
    git("rm", "--force", "--", path);
    continue;
  }
  const content = merged(path);
  if (!content) continue;
  writeFileSync(path, content);
  git("add", "--", path);
  process.stderr.write(`• Merged ${path}\n`);
}

if (conflicts().length > 0) {
  const list = conflicts().join("\n  ");
  process.stderr.write(
    `✗ Resolve these yourself, \`git add\` them, and run this again:\n  ${list}\n`,
  );
  process.exit(1);
}

for (const command of [
  "npm install --include=dev --no-audit",
  "npm run -s format",
  "npm run -s typecheck",
  "npm run -s db:rules",
  // `git commit --all` would leave out a new file.
  "git add prisma/rules",
]) {
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
process.stdout.write("\nDone. Look over `git diff HEAD`, then `git commit --all`.\n");
