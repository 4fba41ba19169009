import { randomUUID } from "node:crypto";
import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  isInteractive,
  mailTo,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { button, chooseFromRow, heading, link, row, signIn, switcher } from "./support/steps";

async function inviteTo(team, owner, email, mailNumber = 1) {
  const { id } = await owner.api("POST", `${team.path}/invitations`, { email });
  return { id, ...(await mailTo(email, mailNumber)) };
}

test("a mail scanner that follows every link leaves the invitation pending", async ({
  newUser,
  newVisitor,
}) => {
  const owner = await newUser("Ana");
  const team = await createTeam(owner);
  const { id, html } = await inviteTo(team, owner, newEmail("bo"));
  const { context } = await newVisitor();

  const linksIn = (markup) =>
    [...markup.matchAll(/(?:href|action)="([^"]+)"/g)]
      .map(([, url]) => url.replaceAll("&amp;", "&"))
      .filter((url) => /^(\/(?!_next)|http:\/\/localhost)/.test(url));
  const links = new Set(linksIn(html));
  for (const url of links) {
    await context.request.head(url);
    for (const found of linksIn(await (await context.request.get(url)).text()))
      if (links.size < 30) links.add(found);
  }

  expect(links.size).toBeGreaterThan(2);
  expect((await owner.api("GET", `${team.path}/invitations`)).items).toMatchObject([
    { id, status: "pending" },
  ]);
});

test("the token leaves the page in no referrer and no link", async ({ newUser, newVisitor }) => {
  const owner = await newUser("Ana");
  const invitation = await inviteTo(await createTeam(owner), owner, newEmail("bo"));
  const token = new URL(invitation.link).searchParams.get("token");
  const { page } = await newVisitor();
  const requests = [];
  page.on("request", (request) => requests.push(request));

  await open(page, invitation.link);
  await button(page, "Sign in").click();
  await link(page, "Forgot password?").click();
  await expect(heading(page, "Reset your password")).toBeVisible();

  const later = await Promise.all(
    requests.slice(1).map(async (request) => [request.url(), await request.allHeaders()]),
  );
  expect(later.length).toBeGreaterThan(3);
  expect(JSON.stringify(later)).not.toContain(token);
});

test("an invitee who switches forms and resets their password comes back to the invitation", async ({
  newUser,
  newVisitor,
}) => {
  const [owner, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(owner);
  const invitation = await inviteTo(team, owner, bo.email, 2);
  const { page } = await newVisitor();

  await open(page, invitation.link);
  await button(page, "Create an account").click();
  await button(page, "Sign in").click();
  await link(page, "Forgot password?").click();
  await button(page, "Send reset link").click();
  await open(page, (await mailTo(bo.email, 3)).link);
  await page.getByLabel("New password").fill("a brand new password");
  await button(page, "Change password").click();
  await expect(page.getByText("Your password has been changed")).toBeVisible();
  await signIn(page, bo.email);
  await expect(page.getByText("The email address or password is wrong.")).toBeVisible();
  await signIn(page, bo.email, "a brand new password");

  await button(page, "Accept invitation").click();
  await expect(switcher(page)).toContainText(team.name);
});

test("a copied link shows nothing until the invitee has signed up and verified", async ({
  newUser,
  newVisitor,
}) => {
  const owner = await newUser("Ana", { permissions: ["clipboard-read", "clipboard-write"] });
  const team = await createTeam(owner);
  const email = newEmail("bo");
  await inviteTo(team, owner, email);
  await open(owner.page, `${team.url}/members/invitations`);
  await chooseFromRow(owner.page, email, "Copy link");
  await expect(owner.page.getByText("Link copied")).toBeVisible();
  const copied = await owner.page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/\/accept-invitation\/[\w-]+$/);

  const { page } = await newVisitor();
  await open(page, copied);
  expect(await page.content()).not.toContain(team.name);
  await link(page, "Create an account").click();
  await page.getByLabel("Name").fill("Bo");
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await open(page, (await mailTo(email, 2)).link);
  await expect(heading(page, `Join ${team.name}`)).toBeVisible();
  await expectAccessible(page);
});

test("the wrong account is offered a switch", async ({ newUser }) => {
  const owner = await newUser("Ana");
  const team = await createTeam(owner);
  const email = newEmail("bo");
  await open(owner.page, (await inviteTo(team, owner, email)).link);
  await expect(heading(owner.page, "This invitation is for another account")).toBeVisible();
  await expectAccessible(owner.page);
  await button(owner.page, "Switch account").click();
  await expect(heading(owner.page, `Join ${team.name}`)).toBeVisible();
  await expect(owner.page.getByLabel("Email")).toHaveValue(email);
});

test("each dead end has its own page and a way forward", async ({ newUser, newVisitor }) => {
  const [owner, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(owner);
  async function expectPage(url, title) {
    await open(bo.page, url);
    await expect(heading(bo.page, title)).toBeVisible();
    await expectAccessible(bo.page);
    await expect(link(bo.page, "Go to dashboard")).toBeVisible();
  }

  await expectPage(`/accept-invitation/${randomUUID()}`, "Invitation not found");
  await expectPage("/accept-invitation/nonsense?token=nonsense", "Invitation not found");

  const expired = await inviteTo(team, owner, bo.email, 2);
  await sql(`UPDATE "Invitation" SET "expiresAt" = '2020-01-01' WHERE id = $1`, [expired.id]);
  await expectPage(expired.link, "This invitation has expired");

  await open(owner.page, `${team.url}/members/invitations`);
  await expect(row(owner.page, bo.email)).toContainText("Expired");
  await chooseFromRow(owner.page, bo.email, "Resend");
  const revoked = await mailTo(bo.email, 3);
  await expect(row(owner.page, bo.email)).not.toContainText("Expired");
  await chooseFromRow(owner.page, bo.email, "Revoke");
  await button(owner.page, "Revoke invitation").click();
  await expect(owner.page.getByText("No pending invitations")).toBeVisible();
  await expectPage(revoked.link, "This invitation was revoked");

  await open(bo.page, (await inviteTo(team, owner, bo.email, 4)).link);
  await button(bo.page, "Decline").click();
  await expect(heading(bo.page, "You declined this invitation")).toBeVisible();

  const used = await inviteTo(team, owner, bo.email, 5);
  await open(bo.page, "/dashboard");
  await button(
    bo.page.getByRole("region", { name: "Invitations for you" }),
    "Accept invitation",
  ).click();
  await expect(switcher(bo.page)).toContainText(team.name);

  const { page: signedOut } = await newVisitor();
  await open(signedOut, used.link);
  await expect(heading(signedOut, "This invitation has already been used")).toBeVisible();
  await link(signedOut, "Sign in").click();
  await isInteractive(signedOut);
  await signIn(signedOut, bo.email);
  await expect(switcher(signedOut)).toContainText(team.name);
});
