import { readFileSync, writeFileSync } from "node:fs";
import { expectAccessible } from "./support/accessibility";
import { createTeam, expect, isInteractive, mailTo, open } from "./support/fixtures";
import { button, chooseFromRow, confirm, heading, link, press, row } from "./support/steps";
import { test } from "./support/with-billing";

test("a generated list, page and child work, with a large file, a colleague watching and a plan limit", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of (400|404|409)/);
  const [ana, bo] = [await newUser("Ana"), await newUser("Bo")];
  const team = await createTeam(ana, { member: [bo] });
  const { page } = ana;
  await open(page, team.url);
  await link(page, "Invoices").click();
  await expect(row(page, "Your first invoice")).toBeVisible();
  await expect(page.getByText("1 of 5")).toBeVisible();

  await button(page, "New invoice").click();
  await page.getByLabel("Terms").fill("Net 30");
  await page.getByLabel("Due on").fill("2027-03-31");
  await button(page, "Choose a member").click();
  await page.getByRole("option", { name: /Bo/ }).click();
  await press(page, "Create invoice");
  await expect(page.getByText("This is required.")).toBeVisible();
  await page.getByLabel("Name").fill("März");
  await confirm(page, "Create invoice");
  await expect(row(page, "März")).toContainText("Mar 31, 2027");
  await expectAccessible(page);

  await page.getByRole("searchbox").fill("marz");
  await expect(row(page, "Your first invoice")).toHaveCount(0);
  await link(page, "März").click();
  await expect(page.getByText("Net 30")).toBeVisible();
  await isInteractive(page);
  await open(bo.page, (await mailTo(bo.email, 3)).link);
  await expect(heading(bo.page, "März")).toBeVisible();

  await button(page, "New note").click();
  await page.getByLabel("Name").fill("Receipt");
  await confirm(page, "Create note");
  function choose(size) {
    const path = test.info().outputPath("Beleg ü.pdf");
    writeFileSync(path, Buffer.alloc(size, 7));
    return page.locator("input[type=file]").setInputFiles(path);
  }
  await choose(25 * 2 ** 20 + 1);
  await expect(page.getByText("larger than the limit of 25 MB")).toBeVisible();
  await choose(25 * 2 ** 20);
  const [download] = await Promise.all([
    bo.page.waitForEvent("download"),
    link(bo.page, "Beleg ü.pdf").click(),
  ]);
  expect([download.suggestedFilename(), readFileSync(await download.path()).length]).toEqual([
    "Beleg ü.pdf",
    25 * 2 ** 20,
  ]);
  await expectAccessible(page);

  // Each changes another field, and both changes stay.
  await button(page, "Edit").click();
  await page.getByLabel("Terms").fill("Net 60");
  await button(bo.page, "Edit").click();
  await bo.page.getByLabel("Status").selectOption("Paid");
  await confirm(bo.page, "Save");
  await expect(page.getByLabel("Status")).toHaveValue("paid");
  await confirm(page, "Save");
  await expect(bo.page.getByText("Net 60")).toBeVisible();
  await expect(bo.page.getByText("Paid")).toBeVisible();

  await chooseFromRow(page, "März", "Delete");
  await confirm(page, "Delete invoice");
  await expect(row(page, "Your first invoice")).toBeVisible();
  await expect(row(page, "März")).toHaveCount(0);

  for (let count = 0; count < 4; count++)
    await ana.api("POST", `${team.path}/invoices`, { name: "Draft" });
  await expect(page.getByText("You have reached the limit")).toBeVisible();
  await button(page, "New invoice").click();
  await page.getByLabel("Name").fill("One too many");
  await press(page, "Create invoice");
  await link(page.getByRole("dialog"), "See plans").click();
  await expect(page.getByRole("progressbar", { name: "Draft invoices" })).toHaveAttribute(
    "aria-valuenow",
    "5",
  );
  await expect(page.getByText("Draft invoices: up to 5")).toBeVisible();
});
