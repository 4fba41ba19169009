import { existsSync } from "node:fs";
import { isInstalled } from "@roster/config/features";
import { scratchCopy } from "@roster/testing/scratch-copy";
import { expect, test } from "vitest";
import { followRecipes } from "./follow-recipes";

const canFollow =
  isInstalled("billing") && !["invoices", "notes"].some((name) => existsSync(`packages/${name}`));

test.runIf(canFollow)(
  "the recipes work as written, in the API and the browser, and change no file of Roster's but the lists",
  async () => {
    const project = await scratchCopy();
    await followRecipes(project, "docs/building/recipes.md");
    await project.run("npm run format && npm run lint && npm run typecheck");
    expect((await project.run("git diff --name-only")).trim().split("\n")).toEqual([
      "apps/web/package.json",
      "features.txt",
      "package-lock.json",
      ...["file", "member", "organization"].map((name) => `prisma/schema/${name}.prisma`),
    ]);

    for (const [probe, path] of [
      ["fields", "packages/invoices/src/fields.test.ts"],
      ["files", "packages/notes/src/files.test.ts"],
      ["plans", "packages/invoices/src/plans.test.ts"],
      ["pages", "tests/browser/invoices.spec.ts"],
    ])
      project.write(path, project.read(`tests/starter/probes/${probe}.probe.ts`));
    expect(
      await project.run(
        "npx vitest run packages/invoices packages/notes db/src/catalog with-messages",
      ),
    ).toMatch(/Test Files +8 passed/);
    await project.run("npx vitest run access-matrix -t 'invoices|notes|every use case'");
    // In the plain C locale, Chromium drops a file name that is not ASCII.
    expect(
      await project.run("npm run build && LC_ALL=C.UTF-8 npx playwright test invoices"),
    ).toContain("1 passed");
  },
);
