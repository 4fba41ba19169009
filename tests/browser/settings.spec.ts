import { readFileSync } from "node:fs";
import { picture } from "@roster/testing/image";
import { addCrowd, createTeam, expect, open, test } from "./support/fixtures";
import { button, confirm, heading, link, row, switcher } from "./support/steps";

const section = (page, name) => page.getByRole("region", { name });

test("an owner changes the settings; a member's open tab follows, and old links redirect", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  await open(bo.page, `${team.url}/settings`);
  await expect(bo.page.getByLabel("Description")).toBeDisabled();
  await open(page, `${team.url}/settings`);

  await page.getByLabel("Name", { exact: true }).fill("株式会社 Renamed");
  await page.getByLabel("URL slug").fill("not a slug");
  await button(section(page, "Profile"), "Save").click();
  await expect(page.getByLabel("URL slug")).toHaveAccessibleDescription(/lower-case letters/);
  await page.getByLabel("URL slug").fill(`${team.slug}-new`);
  await button(section(page, "Profile"), "Save").click();
  await expect(page).toHaveURL(`${team.url}-new/settings`);
  await expect(switcher(bo.page)).toContainText("株式会社 Renamed");

  await open(page, `${team.url}/settings?from=old`);
  await expect(page).toHaveURL(`${team.url}-new/settings?from=old`);
  await page.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await page.getByLabel("Currency").selectOption("JPY");
  await page.getByLabel("Fiscal year starts in").selectOption("April");
  await page.getByLabel("Billing email").fill("pay@example.com");
  await button(section(page, "Region and finance"), "Save").click();
  await page.getByLabel("JSON object").fill("{broken");
  await button(section(page, "Metadata"), "Save").click();
  await expect(page.getByLabel("JSON object")).toHaveAccessibleDescription("Use a JSON object.");
  await page.getByLabel("JSON object").fill('{"tier": "gold"}');
  await button(section(page, "Metadata"), "Save").click();
  await expect
    .poll(() => ana.api("GET", team.path))
    .toMatchObject({
      timeZone: "Asia/Tokyo",
      currency: "JPY",
      fiscalYearStart: 4,
      billingEmail: "pay@example.com",
      metadata: { tier: "gold" },
    });

  await page.locator("input[type=file]").setInputFiles({
    name: "logo.png",
    mimeType: "image/png",
    buffer: await picture().png().toBuffer(),
  });
  await expect(switcher(bo.page).locator("img")).toHaveJSProperty("naturalWidth", 256);

  await button(page, "Deactivate").click();
  await confirm(page, "Deactivate");
  await expect(bo.page.getByText("This organization is inactive.")).toBeVisible();
});

test("deleting needs the name typed, and the owner can restore it", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  await open(page, `${team.url}/settings`);
  await button(page, "Delete").click();
  await page.getByLabel("Organization name").fill("Team");
  await expect(button(page, "Delete organization")).toBeDisabled();
  await page.getByLabel("Organization name").fill(team.name);
  await confirm(page, "Delete organization");
  await expect(switcher(page)).toContainText("Ana's Organization");

  await open(page, "/organizations");
  await button(page, `Restore ${team.name}`).click();
  await expect(switcher(page)).toContainText(team.name);
});

test("the audit log reads as sentences, and is filtered, opened and exported", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  await ana.api("PATCH", `${team.path}/members/${bo.id}`, { role: "admin" });
  await open(page, team.url);
  await expect(
    page.getByRole("img", { name: /^Active members went from 0 on .* to 2 today/ }),
  ).toBeVisible();

  await link(page, "Audit log").click();
  await button(page, /^Ana made Bo an admin/).click();
  await expect(row(page, "role")).toContainText(/member.*admin/);
  await page.keyboard.press("Escape");
  await expect(button(page, /^Ana made Bo an admin/)).toBeFocused();

  const events = page.getByRole("main").getByRole("listitem");
  await button(page, /^Filter by person/).click();
  await page.getByRole("option", { name: bo.email }).click();
  await expect(events).toHaveText([/^Bo accepted an invitation/]);
  await button(page, "Stop filtering by Bo").click();
  await page.getByLabel("Filter by action").selectOption("Role changed");
  await expect(events).toHaveText([/^Ana made Bo an admin/]);

  await button(page, "Export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: /CSV/ }).click(),
  ]);
  expect(
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\r\n"),
  ).toEqual([expect.stringContaining("action"), expect.stringContaining("member.role.change")]);
  await page.getByLabel("To", { exact: true }).fill("2020-01-01");
  await expect(page.getByText("No matches")).toBeVisible();
});

test("the command menu reaches pages, members and organizations by keyboard", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  await addCrowd(team, 80);
  await open(page, team.url);
  async function run(text, option) {
    await page.keyboard.press("ControlOrMeta+k");
    await page.getByRole("combobox", { name: /^Go to/ }).fill(text);
    await expect(page.getByRole("option", { name: option, selected: true })).toBeVisible();
    await page.keyboard.press("Enter");
  }

  await run("audit", "Audit log");
  await expect(heading(page, "Audit log")).toBeVisible();
  await run("person 77", "Person 77");
  await expect(page.getByRole("row")).toHaveText([/Name/, /Person 77/]);
  await run("ana's", "Ana's Organization");
  await expect(switcher(page)).toContainText("Ana's Organization");
});
