import { scratchCopy } from "@roster/testing/scratch-copy";
import { expect, test } from "vitest";

test("a generated feature passes lint, types and tests with no edit; a bad or taken name changes nothing", async () => {
  const project = await scratchCopy();
  await project.run("npm run generate -- sample-entries");
  await project.run("npm run lint && npm run typecheck");
  const results = await project.run(
    "npx vitest run sample-entries db/src/catalog access-matrix --reporter=verbose",
  );
  expect(results).toMatch(/✓ .*sampleEntries\.create answers each kind of caller/);
  expect(results).toMatch(/✓ .*removing a member can transfer their sample entries/);
  expect(await project.run("npm run db:migrate:dev")).toContain("The schema has not changed");

  await project.run("git add --all && git commit -qm Generated");
  for (const [name, cause] of [
    ["SampleEntry", "taken"],
    ["member", "taken"],
    ["../escape", "cannot be"],
    ["9lives", "cannot be"],
    ["", "Usage"],
    ["string", "prisma"],
  ]) {
    expect(await project.attempt(`npm run -s generate -- ${name}`)).toEqual({
      exitCode: 1,
      output: expect.stringMatching(cause),
    });
    expect(await project.run("git status --porcelain")).toBe("");
  }
}, 300_000);
