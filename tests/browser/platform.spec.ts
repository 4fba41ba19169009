import { isInstalled } from "@roster/config/features";
import { createTeam, expect, isInteractive, open, PASSWORD, test } from "./support/fixtures";
import { button, chooseFromRow, confirm, link, press, signIn } from "./support/steps";

test("a command makes the first admin, who adds a member, impersonates, bans and deactivates", async ({
  app,
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const [root, ana] = await Promise.all([newUser("Root"), newUser("Ana")]);
  const { page } = root;
  const team = await createTeam(ana);
  for (const path of ["/admin", "/admin/jobs"]) expect((await page.goto(path)).status()).toBe(404);
  expect(await app.command("admin:grant", root.email)).toBe(0);

  await open(page, `/admin?q=${ana.email}`);
  await chooseFromRow(page, ana.email, "Impersonate");
  await press(page, "Impersonate");
  await expect(page.getByText("You are impersonating Ana")).toBeVisible();
  await root.api("PATCH", team.path, { description: "By support" });
  await expect(
    page.getByText(`Ana changed the description of ${team.name} (impersonated by Root)`),
  ).toBeVisible();
  await button(page, "Stop").click();
  await expect(page).toHaveURL("/admin");

  await isInteractive(page);
  await page.getByRole("searchbox").fill(ana.email);
  await chooseFromRow(page, ana.email, "Ban");
  await confirm(page, "Ban");
  await open(ana.page, "/dashboard");
  await signIn(ana.page, ana.email, PASSWORD);
  await expect(ana.page.getByText("This account has been banned.")).toBeVisible();

  await open(page, `/admin/organizations?q=${team.slug}`);
  await button(page, "Add member").click();
  await page.getByLabel("Email").fill(root.email);
  await confirm(page, "Add member");
  await button(page, "Deactivate").click();
  await confirm(page, "Deactivate");
  expect(await root.api("GET", team.path)).toMatchObject({ role: "member", status: "inactive" });
  if (!isInstalled("api-reference")) return;
  await link(page, "API reference").click();
  await expect(page.getByText("Switch organization")).toBeVisible();
});
