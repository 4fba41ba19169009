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

/** @typedef {{ lines: string[], above: string[] }} Addition */

/**
 * The runs of lines that `ours` has more than `base`, or undefined if it also changed or lost one.
 * @param {string[]} base @param {string[]} ours @param {string[]} above
 */
function additionsIn(base, ours, above) {
  const remaining = base.map(squeezed);
  /** @type {Addition[]} */
  const additions = [];
  let isInRun = false;
  for (const [index, line] of ours.entries()) {
    const isAdded = squeezed(line) !== remaining[0];
    if (!isAdded) remaining.shift();
    else if (isInRun) additions.at(-1)?.lines.push(line);
    else additions.push({ lines: [line], above: [...above, ...ours.slice(0, index)] });
    isInRun = isAdded;
  }
  return remaining.length === 0 ? additions : undefined;
}

const indentOf = (/** @type {string} */ line) => line.search(/\S/);

/**
 * After the nearest earlier entry of its list that is still there, or else at the list's start. The
 * conflict's own place will not do: a diff may pair one list's closing bracket with another's.
 * @param {string[]} merged @param {Addition} addition
 */
function insert(merged, { lines, above }) {
  const indent = indentOf(lines.find((line) => line.trim()) ?? "");
  for (const line of above.toReversed().filter((each) => /\w/.test(each))) {
    const startsList = indentOf(line) < indent;
    const isEntry = indentOf(line) === indent && !/[[({]\s*$/.test(line);
    const places = merged.flatMap((each, place) =>
      squeezed(each) === squeezed(line) ? place : [],
    );
    if ((isEntry || startsList) && places.length === 1) {
      merged.splice(Number(places[0]) + 1, 0, ...lines);
      return true;
    }
    if (startsList) break;
  }
  return false;
}

const HUNK = /^<{7} .*\n([\s\S]*?)^\|{7} .*\n([\s\S]*?)^={7}\r?\n([\s\S]*?)^>{7} .*\n/gm;

/** Where we only added lines, takes the other side's version and adds them again. @param {Versions} versions */
export function mergeLines([base, ours, theirs]) {
  const folder = mkdtempSync(join(tmpdir(), "merge-"));
  for (const [name, text] of Object.entries({ base, ours, theirs }))
    writeFileSync(join(folder, name), text);
  const args = ["merge-file", "--stdout", "--diff3", "ours", "base", "theirs"];
  const { stdout } = spawnSync("git", args, { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });

  const ourLines = new Set(linesOf(ours).map(squeezed));
  const merged = linesOf(stdout.replace(HUNK, "$3"));
  for (const { 1: ourPart = "", 2: basePart = "", index } of stdout.matchAll(HUNK)) {
    // What the other side added without a conflict stands there too, and may be another list.
    const above = linesOf(stdout.slice(0, index).replace(HUNK, "$1")).filter((line) =>
      ourLines.has(squeezed(line)),
    );
    const additions = additionsIn(linesOf(basePart), linesOf(ourPart), above);
    if (!additions?.every((addition) => insert(merged, addition))) return undefined;
  }
  return merged.join("") || undefined;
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
