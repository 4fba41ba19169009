/** Three-way merges for the files that features are listed in. Each returns undefined if it cannot. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";

/** @typedef {[base: string, ours: string, theirs: string]} Versions */

class Conflict extends Error {}

/** @param {unknown} value @returns {value is Record<string, unknown>} */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @type {(base: unknown, ours: unknown, theirs: unknown) => unknown} */
function mergeValues(base, ours, theirs) {
  if (isDeepStrictEqual(base, ours) || isDeepStrictEqual(ours, theirs)) return theirs;
  if (isDeepStrictEqual(base, theirs)) return ours;
  if (!isObject(ours) || !isObject(theirs)) throw new Conflict();
  const earlier = isObject(base) ? base : {};
  const keys = Object.keys({ ...theirs, ...ours });
  return Object.fromEntries(
    keys.map((key) => [key, mergeValues(earlier[key], ours[key], theirs[key])]),
  );
}

/** @param {Versions} versions */
export function mergeJson(versions) {
  const [base, ours, theirs] = versions.map((text) => JSON.parse(text));
  try {
    return `${JSON.stringify(mergeValues(base, ours, theirs), null, 2)}\n`;
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
  }
}

/** @param {string} text */
const linesOf = (text) => text.match(/.*\n/g) ?? [];

/** Prisma realigns a model's columns when a longer name comes. */
const squeezed = (/** @type {string} */ line) => line.trim().replace(/\s+/g, " ");

/** @param {string[]} base @param {string[]} ours */
function onlyAdded(base, ours) {
  const remaining = base.map(squeezed);
  const added = ours.filter(
    (line) => squeezed(line) !== remaining[0] || remaining.shift() === undefined,
  );
  return remaining.length === 0 ? added : undefined;
}

const HUNK = /^<{7} .*\n([\s\S]*?)^\|{7} .*\n([\s\S]*?)^={7}\r?\n([\s\S]*?)^>{7} .*\n/gm;

/** Where we only added lines, they are kept after whatever the other side made of that place. @param {Versions} versions */
export function mergeLines([base, ours, theirs]) {
  const folder = mkdtempSync(join(tmpdir(), "merge-"));
  for (const [name, text] of Object.entries({ base, ours, theirs }))
    writeFileSync(join(folder, name), text);
  const args = ["merge-file", "--stdout", "--diff3", "ours", "base", "theirs"];
  const { stdout } = spawnSync("git", args, { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });

  const merged = stdout.replace(HUNK, (hunk, ourPart, basePart, theirPart) => {
    const added = onlyAdded(linesOf(basePart), linesOf(ourPart));
    return added ? theirPart + added.join("") : hunk;
  });
  return stdout && !/^<{7} /m.test(merged) ? merged : undefined;
}

const IMPORT = /^import (type )?([^;]*?) from ("[^"]+");\r?\n/gm;

/** One statement for each name. The formatter joins them again. @param {string} source */
function importsOf(source) {
  return [...source.matchAll(IMPORT)].flatMap(([statement, type = "", names = "", from]) =>
    names.startsWith("{")
      ? (names.match(/\w[\w ]*\w|\w/g) ?? []).map(
          (name) => `import ${type}{ ${name} } from ${from};\n`,
        )
      : statement,
  );
}

/** @param {Versions} versions */
export function mergeModule(versions) {
  const [base = [], ours = [], theirs = []] = versions.map(importsOf);
  const added = ours.filter((line) => !base.includes(line) && !theirs.includes(line));
  const kept = theirs.filter((line) => ours.includes(line) || !base.includes(line));
  const body = mergeLines(
    /** @type {Versions} */ (versions.map((source) => source.replace(IMPORT, ""))),
  );
  return body && [...kept, ...added, body].join("");
}
