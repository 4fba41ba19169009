import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "@roster/cli/paths";
import { expect, test } from "vitest";

const exists = (path) => existsSync(join(ROOT, path));
const read = (path) => readFileSync(join(ROOT, path), "utf8");

// Git still lists the files of a removed feature until the removal is committed.
const files = execFileSync(
  "git",
  ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
  {
    cwd: ROOT,
    encoding: "utf8",
  },
)
  .split("\0")
  .filter((path) => path && exists(path));
const pages = files.filter((path) => path.endsWith(".md"));
// A migration cannot be edited when a page moves.
const code = files.filter((path) => !/\.(md|png)$|^prisma\/migrations\//.test(path));

const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");
const headingsOf = (page) => [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) => title);
/** As GitHub makes them. */
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** Every match that fails the check, with the file that it is in. */
const faultsIn = (paths, textOf, pattern, isSound) =>
  paths.flatMap((path) =>
    [...textOf(path).matchAll(pattern)]
      .filter((match) => !isSound(match, path))
      .map(([text]) => `${path}: ${text}`),
  );

test("every relative link leads to a file, and to a heading if it names one", () => {
  const link = /(?:\]\(|\bsrc(?:set)?=")(?!\w+:|\/)([^)"#\s]*)(?:#([^)"\s]+))?[)"]/g;
  const leadsSomewhere = ([, path, anchor], page) => {
    const target = path ? join(dirname(page), decodeURI(path)) : page;
    if (!exists(target)) return false;
    return !anchor || !target.endsWith(".md") || headingsOf(target).map(anchorOf).includes(anchor);
  };
  expect(faultsIn(pages, proseOf, link, leadsSomewhere)).toEqual([]);
});

test("every npm script that a page names exists", () => {
  const { scripts } = JSON.parse(read("package.json"));
  const command = /npm\s+run\s+(?:-s\s+)?(\w+(?:[:-]\w+)*)/g;
  expect(faultsIn(pages, read, command, ([, name]) => name in scripts)).toEqual([]);
});

test("every page that the code names exists", () => {
  const page = /(?<![\w/])docs\/[\w/-]+\.md/g;
  expect(faultsIn(code, read, page, ([path]) => exists(path))).toEqual([]);
});

test("every section that the code names is on its page", () => {
  const section = /["“]([^"“”\n]+)["”](?=(?: and ["“][^"“”\n]+["”])? in (docs\/[\w/-]+\.md))/g;
  const isThere = ([, title, page]) => exists(page) && headingsOf(page).includes(title);
  expect(faultsIn(code, read, section, isThere)).toEqual([]);
});
