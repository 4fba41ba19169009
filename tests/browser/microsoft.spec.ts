import { isInstalled } from "@roster/config/features";
import { approveAs } from "@roster/testing/counterparts/oauth-server";
import { expect, newEmail, open, sql, test } from "./support/fixtures";
import { button, switcher } from "./support/steps";

test.use({
  settings: { MICROSOFT_CLIENT_ID: "microsoft-client", MICROSOFT_CLIENT_SECRET: "secret" },
});

test("Microsoft opens an account only for an address that it has verified itself", async ({
  newUser,
  newVisitor,
}) => {
  const victim = await newUser("Vic");
  const { page, context } = await newVisitor();
  const email = newEmail("mia");
  async function tryAs(profile) {
    await approveAs(context, { name: "Mia", ...profile });
    await open(page, "/sign-in");
    await button(page, "Continue with Microsoft").click();
  }
  for (const [profile, refusal] of [
    [{ email: victim.email, claims: { email_verified: true } }, "is not linked"],
    [{ email, claims: { xms_edov: false } }, "has not verified"],
    [{ email, claims: { xms_edov: "0" } }, "has not verified"],
    [{ id: "someone", claims: { preferred_username: victim.email } }, "sent no email address"],
  ]) {
    await tryAs(profile);
    await expect(page.getByText(refusal)).toBeVisible();
  }
  expect(await sql(`SELECT FROM "Account" WHERE "providerId" = 'microsoft'`)).toEqual([]);

  await tryAs({ email, claims: { xms_edov: true } });
  await expect(switcher(page)).toContainText("Mia's Organization");
  const [{ termsVersion }] = await sql('SELECT "termsVersion" FROM "User" WHERE email = $1', [
    email,
  ]);
  expect(termsVersion !== null).toBe(isInstalled("legal"));
});
