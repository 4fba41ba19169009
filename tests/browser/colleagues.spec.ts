import { addMember, test as base, createTeam, expect, needs, open, sql } from "./support/fixtures";
import { button, chooseFromRow, switcher } from "./support/steps";

/** Ana fills in forms, while a colleague changes the same things through the API. */
const test = base.extend({
  async scene({ newUser }, use) {
    const ana = await newUser("Ana");
    const team = await createTeam(ana);
    const colleague = (method, path, data) => ana.api(method, `${team.path}${path}`, data);
    await use({ ana, page: ana.page, team, colleague, stored: (path) => colleague("GET", path) });
  },
});

const field = (page, label) => page.getByLabel(label, { exact: true });
const box = (page, value) => page.locator(`[type=checkbox][value="${value}"]`);
const saveSection = (page, name) => button(page.getByRole("region", { name }), "Save").click();
async function saveDialog(page) {
  await button(page.getByRole("dialog"), "Save").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("settings keep what was typed and follow the rest, even when the slug changes", async ({
  scene: { page, team, colleague, stored },
}) => {
  await open(page, `${team.url}/settings`);
  await field(page, "Currency").selectOption("JPY");
  await field(page, "Description").fill("Half a");
  await colleague("PATCH", "", { name: "Renamed", description: "Theirs", timeZone: "Asia/Tokyo" });
  await expect(field(page, "Name")).toHaveValue("Renamed");
  await expect(field(page, "Time zone")).toHaveValue("Asia/Tokyo");
  await page.keyboard.type(" sentence ");
  await expect(field(page, "Description")).toHaveValue("Half a sentence ");

  await colleague("PATCH", "", { name: "Moved", slug: `${team.slug}-new` });
  await expect(switcher(page)).toContainText("Moved");
  await expect(field(page, "URL slug")).toHaveValue(`${team.slug}-new`);
  await saveSection(page, "Profile");
  await expect.poll(() => stored("")).toMatchObject({ description: "Half a sentence" });
  await expect(field(page, "Currency")).toHaveValue("JPY");
  await saveSection(page, "Region and finance");
  await expect(page).toHaveURL(`${team.url}-new/settings`);
  expect(await stored("")).toMatchObject({
    name: "Moved",
    description: "Half a sentence",
    timeZone: "Asia/Tokyo",
    currency: "JPY",
  });
});

test("saving reverts no change that the page has yet to hear of", async ({
  scene: { page, team, colleague, stored },
}) => {
  await page.route(/\/events/, () => {});
  await open(page, `${team.url}/settings`);
  await field(page, "Description").fill("Mine");
  await colleague("PATCH", "", { name: "Theirs" });
  await saveSection(page, "Profile");
  await expect.poll(() => stored("")).toMatchObject({ name: "Theirs", description: "Mine" });

  // A field that was saved follows again.
  await expect(field(page, "Name")).toHaveValue("Theirs");
  await colleague("PATCH", "", { description: "Later" });
  await saveSection(page, "Metadata");
  await expect(field(page, "Description")).toHaveValue("Later");
});

test("saving a project reverts no change that the page has yet to hear of", async ({
  scene: { page, team, colleague, stored },
}) => {
  needs("projects");
  const { id } = await colleague("POST", "/projects", { name: "Apollo" });
  await page.route(/\/events/, () => {});
  await open(page, `${team.url}/projects`);
  await chooseFromRow(page, "Apollo", "Edit");
  await field(page, "Description").fill("Mine");
  await colleague("PATCH", `/projects/${id}`, { name: "Theirs", visibility: "private" });
  await saveDialog(page);
  await expect
    .poll(() => stored(`/projects/${id}`))
    .toMatchObject({ name: "Theirs", description: "Mine", visibility: "private" });
});

test("a project's dialog follows a colleague, and outlives a refusal and a new slug", async ({
  scene: { page, team, colleague, stored },
}) => {
  needs("projects");
  const { id } = await colleague("POST", "/projects", { name: "Apollo" });
  await open(page, `${team.url}/projects`);
  await chooseFromRow(page, "Apollo", "Edit");
  await field(page, "Description").fill("Mine");
  await colleague("PATCH", "", { name: "Moved", slug: `${team.slug}-new` });
  await expect(page.getByText("the work in Moved")).toBeAttached();
  await colleague("PATCH", `/projects/${id}`, { name: "Theirs", visibility: "private" });
  await expect(field(page, "Name")).toHaveValue("Theirs");
  await expect(field(page, "Who can see it")).toHaveValue("private");

  await field(page, "Name").fill("");
  await button(page, "Save").click();
  await expect(field(page, "Name")).toHaveAccessibleDescription("This is required.");
  await field(page, "Name").fill("Artemis");
  await saveDialog(page);
  await expect(page).toHaveURL(`${team.url}-new/projects`);
  expect(await stored(`/projects/${id}`)).toMatchObject({
    name: "Artemis",
    description: "Mine",
    visibility: "private",
  });
});

test("ticks in a role and in a member's roles join those of a colleague", async ({
  scene: { ana, page, team, colleague, stored },
  newUser,
}) => {
  const newRole = (name) => colleague("POST", "/roles", { name, permissions: ["audit:read"] });
  const [auditor, helper] = [await newRole("Auditor"), await newRole("Helper")];
  await open(page, `${team.url}/settings/roles`);
  await chooseFromRow(page, "Auditor", "Edit");
  await box(page, "member:remove").check();
  await colleague("PATCH", `/roles/${auditor.id}`, { permissions: ["member:update"] });
  await expect(box(page, "member:update")).toBeChecked();
  await saveDialog(page);
  const saved = (await stored("/roles")).items.find(({ id }) => id === auditor.id);
  expect(saved.permissions.sort()).toEqual(["member:remove", "member:update"]);

  const bo = await newUser("Bo");
  await addMember(ana, team, bo);
  await open(page, `${team.url}/members`);
  await chooseFromRow(page, "Bo", "Custom roles");
  await box(page, helper.id).check();
  await colleague("PATCH", `/members/${bo.id}`, { customRoleIds: [auditor.id] });
  await expect(box(page, auditor.id)).toBeChecked();
  await saveDialog(page);
  expect((await stored("/members?role=member")).items[0].customRoleIds).toHaveLength(2);
});

test("ticks in a webhook join a colleague's change", async ({
  scene: { page, team, colleague, stored },
}) => {
  needs("webhooks", "projects");
  const url = `${process.env.TEST_MAIL_URL}/hook`;
  const hook = await colleague("POST", "/webhooks", { url, events: ["project.create"] });
  await open(page, `${team.url}/settings/webhooks`);
  await chooseFromRow(page, url, "Edit");
  await box(page, "project.delete").check();
  await colleague("PATCH", `/webhooks/${hook.id}`, { url: `${url}s` });
  await expect(field(page, "URL")).toHaveValue(`${url}s`);
  await saveDialog(page);
  expect((await stored("/webhooks")).items).toMatchObject([
    { url: `${url}s`, events: ["project.create", "project.delete"] },
  ]);
});

test("a dialog outlives its row and a failed read, and a question never turns round", async ({
  scene: { ana, page, team, colleague },
  expectedErrors,
}) => {
  needs("sso");
  expectedErrors.push(/ERR_FAILED.*saml/);
  await open(page, `${team.url}/settings/security`);
  await button(page, "Set up SAML").click();
  await field(page, "Sign-in URL").fill("https://half.example");
  await page.route("**/sso/saml/get?*", (route) => route.abort());
  await colleague("PATCH", "", { description: "Makes the page read again" });
  await expect(page.getByText("may be out of date")).toBeAttached();
  await page.unrouteAll();
  const oidc = { issuer: "https://idp.example", clientId: "id", clientSecret: "secret" };
  await colleague("PUT", "/sso", oidc);
  await expect(page.getByText(oidc.issuer)).toBeAttached();
  await expect(field(page, "Sign-in URL")).toHaveValue("https://half.example");

  await page.keyboard.press("Escape");
  await button(page, "Require: Two-factor authentication").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await sql('UPDATE "User" SET "twoFactorEnabled" = true WHERE id = $1', [ana.id]);
  await sql('UPDATE "Organization" SET "requiresTwoFactor" = true WHERE id = $1', [team.id]);
  await colleague("PATCH", "", { description: "Makes the page read once more" });
  await expect(page.getByText("Stop requiring").first()).toBeAttached();
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await open(page, `${team.url}/settings`);
  await button(page, "Deactivate").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await colleague("PATCH", "", { status: "inactive" });
  await expect(page.getByText("This organization is inactive.")).toBeAttached();
  await expect(button(page.getByRole("dialog"), "Activate")).toHaveCount(0);
});
