import { isInstalled } from "@roster/config/features";
import { APP, routeFiles } from "@roster/testing/routes";
import { expectAccessible } from "./support/accessibility";
import { createTeam, expect, makePlatformAdmin, newEmail, open } from "./support/fixtures";
import { button } from "./support/steps";
import { test } from "./support/with-billing";

const LONG_NAME = "Donaudampfschifffahrtsgesellschaftskapitänswitwe".repeat(2);

/** An owner and platform admin, whose organization has something in every list. */
async function furnish(newUser, options) {
  const [owner, member] = [await newUser("Ada", options), await newUser("Ben")];
  await makePlatformAdmin(owner);
  const team = await createTeam(owner, { member: [member] }, `株式会社 ${LONG_NAME.slice(0, 60)}`);
  const add = (path, body) => owner.api("POST", `${team.path}/${path}`, body);
  await add("invitations", { email: newEmail("cleo") });
  if (isInstalled("projects")) await add("projects", { name: LONG_NAME });
  await add("roles", { name: "مدقق", permissions: ["audit:read"] });
  await add("groups", { name: LONG_NAME.slice(0, 60) });
  await add("join-links", {});
  if (isInstalled("scim")) await add("scim-tokens", { name: LONG_NAME.slice(0, 60) });
  if (isInstalled("api-keys"))
    await add("api-keys", {
      name: LONG_NAME,
      permissions: isInstalled("projects") ? undefined : ["audit:read"],
    });
  if (isInstalled("sso")) await add("sso/domains", { domain: `${team.id}.test` });
  if (isInstalled("webhooks"))
    await add("webhooks", {
      url: `${process.env.TEST_MAIL_URL}/hook`,
      events: ["member.remove"],
    });
  return { owner, member, team };
}

const ROUTES = routeFiles()
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => file.slice(APP.length, -"/page.tsx".length) || "/");

/** Without a query, these pages redirect or show their other half. */
const WITH_QUERY = [
  "check-mail?email=a@example.com",
  "reset-password?token=x",
  "magic-link?token=x",
  "verified?error=x",
].map((page) => `/(identity)/${page}`);

for (const [name, options] of Object.entries({
  "in English, light": {},
  "in German, dark, at 360 px and in another time zone": {
    locale: "de-DE",
    colorScheme: "dark",
    timezoneId: "Pacific/Kiritimati",
    viewport: { width: 360, height: 740 },
  },
})) {
  test(`every page is accessible and fits, ${name}`, async ({
    newUser,
    newVisitor,
    expectedErrors,
  }) => {
    test.slow();
    // Here it shows the not-found page. The dev test sees the real one.
    expectedErrors.push(/404.*dev\/mail/);
    const { owner, member, team } = await furnish(newUser, options);
    const invitation = await member.api("POST", `${(await createTeam(member)).path}/invitations`, {
      email: owner.email,
    });
    const visitor = await newVisitor(options);
    for (const route of [...ROUTES, ...WITH_QUERY]) {
      const { page } = /^\/(\(identity\)(?!\/required)|$)/.test(route) ? visitor : owner;
      const path = route
        .replace("/(identity)", "")
        .replace("[slug]", team.slug)
        .replace("/admin/users/[id]", `/admin/users/${member.id}`)
        .replace("/admin/organizations/[id]", `/admin/organizations/${team.id}`)
        .replace("[id]", invitation.id)
        .replace("[token]", "any");
      await page.goto(path);
      await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
      await expectAccessible(page);
      expect
        .soft(
          await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
          `overflow of ${path}`,
        )
        .toBe(0);
    }
  });
}

// The `confirm` step checks each dialog that another test submits. These are opened only to look.
const OVERLAYS = {
  "/members": [
    ["Invite people"],
    [/^Search/],
    [/^Switch organization/],
    [/^Account/],
    [/^Role of Ben/],
    ["Actions for Ben"],
    ["Actions for Ben", "Custom roles"],
    ["Actions for Ben", "Transfer ownership"],
    ["Actions for Ben", "Suspend"],
    ["Actions for Ben", "Remove"],
  ],
  "/members/invitations": [[/^Actions for cleo/, "Revoke"]],
  "/audit": [[isInstalled("projects") ? /created the project/ : /created the role/], ["Export"]],
  "/projects": [["New project"]],
  "/settings": [["Choose a member"], ["Deactivate"], ["Delete"]],
  "/settings/roles": [["New role"], [/^Actions for/, "Delete role"]],
  "/settings/security": [["Set up OpenID Connect"], ["Set up SAML"], ["Add domain"], ["Remove"]],
  "/settings/billing": [["Change alerts"]],
  "/settings/api-keys": [["New key"], [/^Revoke/]],
  "/settings/webhooks": [
    ["Add endpoint"],
    [/^Actions for/, "Rotate secret"],
    [/^Actions for/, "Delete endpoint"],
  ],
  "/../../organizations": [["Create organization"]],
  "/../../account": [["Change address"]],
  "/../../account/security": [
    ["Change password"],
    ["Add passkey"],
    ["Turn on two-factor"],
    ["Link GitHub"],
  ],
};

const FEATURE_OF = {
  "/projects": "projects",
  "/settings/security": "sso",
  "/settings/billing": "billing",
  "/settings/api-keys": "api-keys",
  "/settings/webhooks": "webhooks",
};

test("dialogs and menus are accessible, and Escape closes them", async ({ newUser }) => {
  test.slow();
  const {
    owner: { page },
    team,
  } = await furnish(newUser);
  const overlay = page.locator("[role=dialog], [role=menu]");
  for (const [path, openers] of Object.entries(OVERLAYS)) {
    if (FEATURE_OF[path] && !isInstalled(FEATURE_OF[path])) continue;
    await open(page, team.url + path);
    for (const [opener, item] of openers) {
      await button(page, opener).first().click();
      if (item) await page.getByRole("menuitem", { name: item, exact: true }).click();
      await expect(item ? page.getByRole("dialog") : overlay).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(overlay).toHaveCount(0);
    }
  }

  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, team.url);
  await button(page, "Open menu").click();
  await expect(overlay).toBeVisible();
  await expectAccessible(page);
});
