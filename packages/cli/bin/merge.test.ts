import { expect, test } from "vitest";
import { mergeJson, mergeLines, mergeModule } from "./merge.mjs";

const list = (name, ...entries) =>
  `const ${name} = {\n${entries.map((entry) => `  ${entry},\n`).join("")}};\n\n`;

test("an added entry stays in its list, when its neighbours go and another list comes", () => {
  const merged = mergeLines([
    list("a", "one", "two"),
    list("a", "one", "two", "mine"),
    list("a", "one") + list("b", "three"),
  ]);
  expect(merged).toBe(list("a", "one", "mine") + list("b", "three"));
});

test("an added entry does not follow a line that only the other side has", () => {
  const ours = (...more) => `const a = {\n  one,\n\n  two,\n${more.join("")}};\n`;
  const theirs = (...more) =>
    `const a = {\n  one,\n${more.join("")}};\nconst b = {\n  three,\n\n  four,\n};\n`;
  expect(mergeLines([ours(), ours("  mine,\n"), theirs()])).toBe(theirs("  mine,\n"));
});

test("a line that both sides changed is left to a person", () => {
  expect(mergeLines([list("a", "one: 1"), list("a", "one: 2"), list("a")])).toBeUndefined();
  expect(mergeJson(['{"a":"1"}', '{"a":"2"}', "{}"])).toBeUndefined();
});

test("imports are merged by name", () => {
  const source = (names) => `import { ${names} } from "icons";\n\nrun();\n`;
  expect(mergeModule([source("A, B"), source("A, B, Mine"), source("A")])).toBe(
    'import { A } from "icons";\nimport { Mine } from "icons";\n\nrun();\n',
  );
});

test("keys that we added stay when those beside them go", () => {
  expect(
    JSON.parse(mergeJson(['{"p":{"a":1}}', '{"p":{"a":1,"mine":2}}', '{"p":{"b":3}}'])),
  ).toEqual({ p: { b: 3, mine: 2 } });
});
