import { isInstalled } from "@roster/config/features";
import { scratchCopy } from "@roster/testing/scratch-copy";
import { expect, test } from "vitest";

test("a generated feature passes lint, types and tests with no edit; a bad or taken name changes nothing", async () => {
  const project = await scratchCopy();
  await project.run("npm run generate -- sample-entries");
  await project.run("npm run lint && npm run typecheck");
  // Of the access matrix, only the new rows.
  const results = await project.run(
    "npx vitest run sample-entries db/src/catalog access-matrix mcp/src/tools --reporter=verbose -t 'sampleEntries|^(?!.*as the matrix says)'",
  );
  expect(results).toMatch(/✓ .*sampleEntries\.create answers each kind of caller/);
  expect(results).toMatch(/✓ .*removing a member can transfer their sample entries/);
  if (isInstalled("mcp"))
    expect(results).toMatch(/✓ .*sample_entries_list answers as its output schema says/);
  expect(await project.run("npm run db:migrate:dev")).toContain("The schema has not changed");

  await project.run("git add --all && git commit -qm Generated");
  for (const [name, cause] of [
    ["SampleEntry", "taken"],
    ["member", "taken"],
    ["../escape", "cannot be"],
    ["9lives", "cannot be"],
    ["", "Usage"],
    ["string", "prisma"],
    ["widget colour:paint", "type is one of"],
    ["widget name:text", "taken"],
    ["widget a:int a:text", "taken"],
    ["widget state:enum", "needs them"],
    ["widget state:enum=a,a", "must differ"],
    ["widget --parent nothing", "no feature"],
    ["widget --force", "Usage"],
  ]) {
    expect(await project.attempt(`npm run -s generate -- ${name}`)).toEqual({
      exitCode: 1,
      output: expect.stringMatching(cause),
    });
    expect(await project.run("git status --porcelain")).toBe("");
  }
});

test("a child and a bare feature plug in, edit few files, and leave none behind when removed", async () => {
  const project = await scratchCopy();
  async function editedBy(command) {
    await project.run(command);
    const edited = await project.run("git diff --name-only --diff-filter=M");
    await project.run("git add --all && git commit -qm Step");
    return edited.trim().split("\n");
  }
  for (const args of [
    "sample code:string count:int done:boolean lead:member deputy:member front:file back:file",
    "sample-part grade:enum=a,b checkedOn:date checker:member scan:file --parent sample",
    "sample-glue --bare",
  ]) {
    const edited = await editedBy(`npm run generate -- ${args}`);
    expect(edited.length).toBeLessThanOrEqual(7);
    expect(edited.filter((path) => /^packages\//.test(path))).toEqual([]);
  }
  expect((await project.attempt("npm run generate -- bit --parent sample-part")).output).toContain(
    "cannot be a parent",
  );
  await project.run("npm run lint");
  expect(
    await project.run(
      "npx vitest run packages/sample db/src/catalog with-messages migrations.test rules/folder",
    ),
  ).toMatch(/Test Files +6 passed/);

  expect((await project.attempt("npm run remove -- sample")).output).toContain(
    "needed by sample-parts",
  );
  await editedBy("npm run remove -- samples sample-glue sample-part");
  expect(await project.run("git diff --stat HEAD~4 -- . ':!prisma/migrations'")).toBe("");
  expect(await project.run("npm run db:migrate:dev")).toContain("The schema has not changed");
});
