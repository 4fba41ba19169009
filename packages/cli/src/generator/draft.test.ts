import { expect, test } from "vitest";
import { Draft } from "./draft";

test.each([
  [["packages/cli/src", "packages/cli"]],
  [["packages/cli", "packages/cli/src"]],
  [["packages/cli", "packages/cli"]],
])("what is inside a removed folder is moved once, with the folder: %j", (paths) => {
  const draft = new Draft();
  for (const path of paths) draft.remove(path);
  expect(draft.removed).toEqual(["packages/cli"]);
});

test("a name that only starts like a removed one is removed too", () => {
  const draft = new Draft();
  for (const path of ["prisma/schema", "prisma", "prisma.config.ts"]) draft.remove(path);
  expect(draft.removed).toEqual(["prisma", "prisma.config.ts"]);
});
