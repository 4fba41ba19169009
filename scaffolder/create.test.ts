import { join } from "node:path";
import { findFreePort } from "@roster/cli/ports";
import { runCommand } from "@roster/testing/app-process";
import {
  lendDependencies,
  scratchCopy,
  scratchFolder,
  shellIn,
} from "@roster/testing/scratch-copy";
import { expect, onTestFinished, test } from "vitest";

async function scaffoldFromTarball(starter, name) {
  const outside = shellIn(scratchFolder());
  await starter.run(`npm pack --pack-destination "${outside.folder}"`);
  const create = `npx --yes --cache .npm --package ./roster-0.1.0.tgz create-roster`;
  await outside.run(`${create} ${name}`);
  return { outside, create, app: shellIn(join(outside.folder, name)) };
}

test("the tarball makes a renamed project with its own repository, which runs and can merge a later version", async () => {
  const starter = await scratchCopy({ withDependencies: false });
  const { outside, create, app } = await scaffoldFromTarball(starter, "my-app");

  expect(await app.run("git status --porcelain && git log --format=%s")).toBe(
    "Start from Roster\n",
  );
  expect(JSON.parse(app.read("package-lock.json")).name).toBe("my-app");
  expect(app.read(".gitignore")).toContain(".data/");
  expect(await outside.attempt(`${create} my-app`)).toEqual({
    exitCode: 1,
    output: expect.stringContaining("not an empty folder"),
  });
  expect(await outside.attempt(`${create} 'bad"name'`)).toEqual({
    exitCode: 1,
    output: expect.stringContaining("cannot be"),
  });

  lendDependencies(app.folder);
  const port = await findFreePort();
  const dev = runCommand(["dev"], { PORT: port }, { root: app.folder });
  onTestFinished(() => dev.stop());
  await dev.ready();
  expect(await (await fetch(`http://localhost:${port}/`)).text()).toContain(
    "My App keeps track of",
  );
  await dev.stop();
  expect(await app.run("npm run -s lint >&2 && git status --porcelain")).not.toMatch(/^\s?[M?]/m);

  app.replace(
    "packages/config/roster.config.ts",
    "invitationLifetimeDays: 7",
    "invitationLifetimeDays: 3",
  );
  await app.run("git commit -qam Mine");
  starter.replace("packages/config/roster.config.ts", "nameLength: 100", "nameLength: 120");
  const { app: later } = await scaffoldFromTarball(starter, "my-app");
  await app.run(`git fetch "${later.folder}" main
    git branch -f starter "$(git commit-tree 'FETCH_HEAD^{tree}' -p starter -m 'Update the starter')"
    git merge --no-edit starter`);
  expect(app.read("packages/config/roster.config.ts")).toMatch(
    /name: "My App".*invitationLifetimeDays: 3.*nameLength: 120/s,
  );
}, 300_000);

test("work that git has only half of is not packed, since its new files would be missing", async () => {
  const starter = await scratchCopy({ withDependencies: false });
  starter.write("packages/widgets/src/feature.ts", "export {};\n");
  expect(await starter.run("npm pack")).toMatch(/not packed.*packages\/widgets/);
  starter.replace("features.txt", /$/, "widgets\n");
  expect(await starter.attempt("npm pack")).toEqual({
    exitCode: 1,
    output: expect.stringContaining("packages/widgets/src/feature.ts"),
  });
  // What every installation runs.
  await starter.run("npm run prepare");
  await starter.run("git add packages && npm pack");
});
