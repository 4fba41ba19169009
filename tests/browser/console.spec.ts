import { isInstalled } from "@roster/config/features";
import { createTeam, expect, mailTo, makePlatformAdmin, open, sql } from "./support/fixtures";
import { button, chooseFromRow, confirm, heading, link, press } from "./support/steps";
import { test } from "./support/with-billing";

test("support finds a customer, resets their two-factor, and gives their team credits and a plan", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 40[014]/);
  const [root, ana] = await Promise.all([newUser("Root"), newUser("Ana")]);
  const team = await createTeam(ana);
  const { page } = root;
  const region = (name) => page.getByRole("region", { name });
  for (const path of ["overview", "waitlist", `users/${ana.id}`, `organizations/${team.id}`])
    expect((await page.goto(`/admin/${path}`)).status()).toBe(404);
  await makePlatformAdmin(root);
  await sql(`UPDATE "User" SET "twoFactorEnabled" = true WHERE id = $1`, [ana.id]);
  expect((await page.goto("/admin/users/nobody")).status()).toBe(404);

  await open(page, `/admin?q=${ana.email}`);
  await link(page, "Ana").click();
  await expect(region("Security history")).toContainText("Signed in with a link by mail");
  await chooseFromRow(page, ana.email, "Reset two-factor");
  await press(page, "Reset two-factor");
  await expect(page.getByLabel("Reason")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Reason").fill("Lost her phone");
  await confirm(page, "Reset two-factor");
  await expect(region("What admins did")).toContainText("Reason: Lost her phone");
  expect((await mailTo(ana.email, 2)).subject).toContain("Support reset your two-factor");
  expect((await ana.context.request.get("/api/v1/me")).status()).toBe(401);

  await link(region("Organizations"), team.name).click();
  await expect(region("Members")).toContainText(ana.email);
  await expect(region("History")).toContainText("Organization created");
  if (isInstalled("billing")) {
    await button(page, "Give credits").click();
    await page.getByLabel("Credits", { exact: true }).fill("250");
    await page.getByLabel("Reason").fill("Outage");
    await confirm(page, "Give credits");
    await expect(region("What admins did")).toContainText(`Root gave ${team.name} 250 credits`);
    await button(page, "Give a plan").click();
    await page.getByLabel("Reason").fill("A school");
    await page.getByLabel("Last day").pressSequentially("03");
    await press(page, "Give a plan");
    await expect(page.getByLabel("Last day")).toHaveAttribute("aria-invalid", "true");
    await page.getByLabel("Last day").fill("2099-03-31");
    await confirm(page, "Give a plan");
    await expect(region("Plan and credits")).toContainText(
      "Pro is complimentary · ends on Mar 31, 2099",
    );
    await expect(region("Usage")).toContainText("no limit");
  }

  await link(page, "Overview").click();
  await expect(region("Sign-ups")).toContainText(/\d+ sign-ups on/);
  await region("Sign-ups").getByRole("slider").press("ArrowLeft");
  await expect(region("Sign-ups")).toContainText("0 sign-ups on");
  if (isInstalled("billing"))
    await expect(heading(page, "Monthly recurring revenue")).toBeVisible();
});
