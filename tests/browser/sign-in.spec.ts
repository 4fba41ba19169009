import { approveAs } from "@roster/testing/counterparts/oauth-server";
import { TOTP } from "otpauth";
import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  mailTo,
  needs,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { button, confirm, heading, link, press, signIn, switcher } from "./support/steps";

async function addPasskey({ page, context }) {
  const browser = await context.newCDPSession(page);
  await browser.send("WebAuthn.enable");
  await browser.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await open(page, "/account/security");
  await button(page, "Add passkey").click();
  await confirm(page, "Add passkey");
  await expect(page.getByText("My passkey")).toBeVisible();
  await button(page, "Remove").click();
  await confirm(page, "Cancel");
}

async function turnOnTwoFactor(page) {
  await open(page, "/account/security");
  await button(page, "Turn on two-factor").click();
  await page.getByLabel("Current password").fill(PASSWORD);
  await button(page, "Continue").click();
  const app = new TOTP({
    secret: await page.getByRole("textbox", { name: "Setup key" }).inputValue(),
  });
  await page.getByLabel("Code", { exact: true }).fill(app.generate());
  await press(page, "Turn on");
  await expect(page.getByRole("listitem")).toHaveCount(10);
  const backupCodes = await page.getByRole("listitem").allTextContents();
  await confirm(page, "Done");
  return { app, backupCodes };
}

test("every way in asks for the second factor, and then returns to the invitation", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page, context } = bo;
  const team = await createTeam(ana);
  const { id } = await ana.api("POST", `${team.path}/invitations`, { email: bo.email });
  await mailTo(bo.email, 2);
  await addPasskey(bo);
  const { app, backupCodes } = await turnOnTwoFactor(page);
  await approveAs(context, { email: bo.email, name: "Bo" });

  async function byMagicLink() {
    await link(page, "Email me a link").click();
    await expect(heading(page, "Sign in by email")).toBeVisible();
    await page.getByLabel("Email").fill(bo.email);
    await button(page, "Send sign-in link").click();
    // After the notices of the passkey and of two-factor.
    const { link: url } = await mailTo(bo.email, 5);
    // A scanner gets there first.
    for (const method of ["HEAD", "GET"]) await fetch(url, { method });
    await open(page, url);
    await button(page, "Sign in").click();
  }
  const ways = [
    [() => signIn(page, bo.email), () => app.generate()],
    [byMagicLink, () => backupCodes[0]],
    [() => button(page, "Use a passkey").click(), () => app.generate()],
    [() => button(page, "Continue with GitHub").click(), () => app.generate()],
    [() => button(page, "Continue with Google").click(), () => backupCodes[1]],
  ];
  for (const [begin, code] of ways) {
    await context.clearCookies();
    await open(page, `/accept-invitation/${id}`);
    await begin();
    await expect(heading(page, "Enter your code")).toBeVisible();
    expect((await context.request.get("/api/v1/me")).status()).toBe(401);
    await page.getByLabel("Code").fill(code());
    await button(page, "Continue").click();
    await expect(heading(page, `Join ${team.name}`)).toBeVisible();
  }

  await context.clearCookies();
  await open(page, "/sign-in");
  await signIn(page, bo.email);
  await page.getByLabel("Code").fill(backupCodes[0]);
  await button(page, "Continue").click();
  await expect(page.getByText("This code is wrong.")).toBeVisible();
});

test("an owner requires two-factor, and a member is let back in once they have it", async ({
  newUser,
  expectedErrors,
}) => {
  needs("sso");
  expectedErrors.push(/status of 403/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(ana, { member: [bo] });
  await open(bo.page, team.url);
  await turnOnTwoFactor(ana.page);
  for (const name of ["New backup codes", "Turn off two-factor"]) {
    await button(ana.page, name).click();
    await confirm(ana.page, "Cancel");
  }
  await open(ana.page, `${team.url}/settings/security`);
  await button(ana.page, "Require: Two-factor authentication").click();
  await confirm(ana.page, "Require");

  await expect(heading(bo.page, `${team.name} requires two-factor authentication`)).toBeVisible();
  await expectAccessible(bo.page);
  await turnOnTwoFactor(bo.page);
  await open(bo.page, team.url);
  await expect(switcher(bo.page)).toContainText(team.name);
});

test("a provider signs up a verified address only, and is linked and unlinked in the account", async ({
  newVisitor,
}) => {
  const { page, context } = await newVisitor();
  const email = newEmail("gia");
  await approveAs(context, { email, name: "Gia", verified: false });
  await open(page, "/sign-up");
  await button(page, "Continue with GitHub").click();
  await expect(page.getByText("The provider has not verified your address.")).toBeVisible();
  expect(await sql('SELECT FROM "User" WHERE email = $1', [email])).toEqual([]);

  await approveAs(context, { email, name: "Gia" });
  await button(page, "Continue with Google").click();
  await expect(switcher(page)).toContainText("Gia's Organization");
  await open(page, "/account/security");
  await button(page, "Link GitHub").click();
  await button(page.getByRole("dialog"), "Link GitHub").click();
  await expect(button(page, "Unlink GitHub")).toBeVisible();
  await open(page, "/account/security");
  await button(page, "Unlink GitHub").click();
  await confirm(page, "Unlink GitHub");
  await expect(button(page, "Link GitHub")).toBeVisible();
});

test("an account's name, address and sessions are changed, and it is deleted once nothing is in the way", async ({
  newUser,
  newVisitor,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  const phone = await newVisitor();
  await phone.api("POST", "/auth/sign-in/email", { email: ana.email, password: PASSWORD });
  await open(page, "/account/security");
  await button(page, "Sign out all others").click();
  await expect.poll(async () => (await phone.context.request.get("/api/v1/me")).status()).toBe(401);

  await link(page, "Profile").click();
  await page.getByLabel("Name").fill("Ana Renamed");
  await button(page.getByRole("region", { name: "Profile" }), "Save").click();
  await expect(page.getByText("Profile saved.")).toBeVisible();
  await expect(button(page, "Delete account")).toBeDisabled();
  await expect(link(page, team.name)).toBeVisible();

  const email = newEmail("ana");
  async function askForChange() {
    await button(page, "Change address").click();
    await page.getByLabel("New address").fill(email);
    await button(page, "Send link").click();
  }
  await sql(`UPDATE "Session" SET "createdAt" = '2020-01-01' WHERE "userId" = $1`, [ana.id]);
  await askForChange();
  await link(page, "Sign in again").click();
  await expect(heading(page, /^Sign in to/)).toBeVisible();
  await signIn(page, ana.email);
  await expect(page).toHaveURL("/account");
  await open(page, "/account");
  await askForChange();
  await open(page, (await mailTo(email)).link);
  await button(page, "Confirm new address").click();
  await expect(page.getByText(email)).toBeVisible();

  await ana.api("POST", `${team.path}/transfer`, { userId: bo.id });
  await open(page, "/account");
  await button(page, "Delete account").click();
  await press(page, "Delete account");
  await expect(link(page, "Get started")).toBeVisible();
});
