import { createTeam, expect, needs, open, test } from "./support/fixtures";
import { heading, link } from "./support/steps";

test("a page that is closed to a member leaves them in their organization", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(ana, { member: [bo] });
  expect((await bo.page.goto(`${team.url}/audit`)).status()).toBe(404);
  await expect(heading(bo.page, "Page not found")).toBeVisible();
  await link(bo.page, "Members").click();
  await expect(heading(bo.page, "Members")).toBeVisible();
});

test("tabs stop fading once the window has room for all of them", async ({ newUser }) => {
  const ana = await newUser("Ana", { viewport: { width: 320, height: 740 } });
  const { page } = ana;
  await open(page, `${(await createTeam(ana)).url}/members/requests`);
  const tabs = page.getByRole("navigation", { name: "Members and invitations" });
  await expect(tabs).toHaveCSS("mask-image", /^linear-gradient\((to right|90deg)/);
  await page.setViewportSize({ width: 1200, height: 740 });
  await expect(tabs).toHaveCSS("mask-image", "none");
});

test("the audit log can be filtered by the requests that come from a domain", async ({
  newUser,
}) => {
  needs("sso");
  const ana = await newUser("Ana");
  await open(ana.page, `${(await createTeam(ana)).url}/audit`);
  await expect(ana.page.getByLabel("Filter by action")).toContainText("Request approved");
});

test("the owner of an inactive organization is not told to ask an owner", async ({ newUser }) => {
  needs("sso");
  const ana = await newUser("Ana");
  const team = await createTeam(ana);
  await ana.api("PATCH", team.path, { status: "inactive" });
  await open(ana.page, `${team.url}/settings/security`);
  await expect(ana.page.getByRole("region", { name: "Signing in" })).not.toContainText(
    "Only an owner",
  );
});
