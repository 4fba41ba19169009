/** The README's first steps, under `npm run dev`. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";
import { findFreePort } from "@roster/cli/ports";
import { devBuildFolder } from "@roster/cli/serve";
import { runCommand } from "@roster/testing/app-process";
import { expectAccessible } from "./support/accessibility";
import { test as base, expect, open, PASSWORD } from "./support/fixtures";
import { button, link, switcher } from "./support/steps";

const test = base.extend({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const [PORT, DATA_DIR] = [await findFreePort(), mkdtempSync(join(tmpdir(), "dev-"))];
      const dev = await runCommand(["dev"], { PORT, DATA_DIR }).ready();
      await use({ url: `http://localhost:${PORT}` });
      await dev.stop();
      for (const folder of [DATA_DIR, join(WEB_DIR, devBuildFolder(DATA_DIR))])
        rmSync(folder, { recursive: true, force: true });
    },
    { scope: "worker", auto: true, timeout: 120_000 },
  ],
});

test("a newcomer signs up, and confirms the address in the development inbox", async ({
  newVisitor,
}) => {
  test.slow();
  const { page } = await newVisitor();
  // Each page is compiled when it is first asked for.
  const patiently = { timeout: 90_000 };
  page.setDefaultTimeout(patiently.timeout);
  await open(page, "/sign-up");
  await page.getByLabel("Name").fill("Ana");
  await page.getByLabel("Email").fill("ana@example.com");
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await expect(link(page, "Open the development inbox")).toBeVisible(patiently);

  await open(page, "/dev/mail");
  await expect(link(page, "Open the link")).toBeVisible(patiently);
  await expectAccessible(page);
  await link(page, "Open the link").click();
  await expect(switcher(page)).toContainText("Ana", patiently);
});
