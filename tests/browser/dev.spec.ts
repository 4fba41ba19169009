/** The README's first steps, under `npm run dev`. */
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";
import { findFreePort } from "@roster/cli/ports";
import { devBuildFolder } from "@roster/cli/serve";
import { descendantsOf, runCommand, stillRunning } from "@roster/testing/app-process";
import { expectAccessible } from "./support/accessibility";
import { test as base, expect, open, PASSWORD } from "./support/fixtures";
import { button, link, switcher } from "./support/steps";

const test = base.extend({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      // mkdtemp makes a folder that only its owner may enter.
      const privateFolder = mkdtempSync(join(tmpdir(), "dev-"));
      const [PORT, DATA_DIR] = [await findFreePort(), join(privateFolder, "my data")];
      const dev = await runCommand(["dev"], { PORT, DATA_DIR }).ready();
      await use({ url: `http://localhost:${PORT}`, dev, privateFolder });
      await dev.stop();
      for (const folder of [privateFolder, join(WEB_DIR, devBuildFolder(DATA_DIR))])
        rmSync(folder, { recursive: true, force: true });
    },
    { scope: "worker", auto: true, timeout: 120_000 },
  ],
});

test("dev runs in a private folder with spaces, takes a newcomer through its inbox, and leaves nothing behind", async ({
  app: { dev, privateFolder },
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

  await open(page, "/dev/mail?token=must-not-be-logged");
  await expect(link(page, "Open the link")).toBeVisible(patiently);
  await expectAccessible(page);
  await link(page, "Open the link").click();
  await expect(switcher(page)).toContainText("Ana", patiently);
  await page.close();

  const processes = descendantsOf(dev.pid);
  expect(processes.length).toBeGreaterThan(3);
  expect(await dev.stop("SIGINT")).toBe(0);
  await expect.poll(stillRunning(processes)).toEqual([]);
  expect(dev.stdout + dev.stderr).not.toContain("must-not-be-logged");
  expect(statSync(privateFolder).mode & 0o777).toBe(0o700);
});
