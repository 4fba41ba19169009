import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  isInteractive,
  mailTo,
  needs,
  newEmail,
  open,
  sql,
  test,
} from "./support/fixtures";
import { button, confirm, heading, invite, link, press, row, signUp } from "./support/steps";

test("a stranger signs up from a join link and ends in the team, and the next finds it used up", async ({
  newUser,
  newVisitor,
}) => {
  const ana = await newUser("Ana");
  const team = await createTeam(ana);
  await open(ana.page, `${team.url}/members/links`);
  await button(ana.page, "New link").click();
  await ana.page.getByLabel("Number of uses").fill("1");
  await press(ana.page, "Create link");
  const url = await ana.page.getByLabel("Link", { exact: true }).inputValue();
  await confirm(ana.page, "Done");

  const { page } = await newVisitor();
  const email = newEmail("bo");
  await open(page, url);
  await expect(heading(page, `Join ${team.name}`)).toBeVisible();
  await expectAccessible(page);
  await link(page, "Create an account").click();
  await signUp(page, "Bo", email);
  await page.goto((await mailTo(email)).link);
  await button(page, "Join").click();
  await expect(page).toHaveURL(team.url);
  await expect(ana.page.getByText("Used up")).toBeVisible();

  const late = await newVisitor();
  await open(late.page, url);
  await expect(heading(late.page, "This link is used up")).toBeVisible();
  await button(ana.page, "Revoke").click();
  await confirm(ana.page, "Revoke link");
  await expect(ana.page.getByText("No join links")).toBeVisible();
});

test("a colleague at a proved domain asks to join, and each side hears of it live", async ({
  newUser,
}) => {
  needs("sso");
  const [ana, kai] = await Promise.all([newUser("Ana"), newUser("Kai")]);
  const { page } = ana;
  const team = await createTeam(ana);
  const domain = `${team.id}.test`;
  await ana.api("POST", `${team.path}/sso/domains`, { domain });
  await sql(`UPDATE "SsoDomain" SET "verifiedAt" = now() WHERE domain = $1`, [domain]);
  await sql(`UPDATE "User" SET email = $1 WHERE id = $2`, [`kai@${domain}`, kai.id]);
  await open(page, `${team.url}/settings/security`);
  await button(page, "Joining").click();
  await page.getByLabel("People at this domain").selectOption("Can ask to join");
  await confirm(page, "Save");

  await open(kai.page, "/dashboard");
  await expectAccessible(kai.page);
  await button(kai.page, "Ask to join").click();
  await expect(kai.page.getByText("Requested")).toBeVisible();
  await button(page, "Notifications, 1 unread").click();
  await link(page, new RegExp(`Kai asked to join ${team.name}`)).click();
  await button(page, "Approve Kai").click();
  await expect(button(page, "Notifications")).toBeVisible();

  await button(kai.page, "Notifications, 1 unread").click();
  await link(kai.page, /Ana let you into/).click();
  await expect(kai.page).toHaveURL(team.url);
});

test("a setting lets a member invite, without a reload", async ({ newUser }) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(ana, { member: [bo] });
  await open(bo.page, `${team.url}/members/invitations`);
  await expect(button(bo.page, "Invite people")).toHaveCount(0);
  await open(ana.page, `${team.url}/settings`);
  await button(ana.page, "Allow").click();
  await confirm(ana.page, "Allow");

  const email = newEmail("cy");
  await invite(bo.page, email);
  await expect(button(row(bo.page, email), `Actions for ${email}`)).toBeVisible();
});

test("notifications are counted live and read in a panel, and their mail is chosen and unsubscribed from", async ({
  newUser,
  newVisitor,
}) => {
  const [ana, bo] = await Promise.all([
    newUser("Ana"),
    newUser("Bo", { viewport: { width: 360, height: 740 } }),
  ]);
  const { page } = bo;
  const team = await createTeam(ana, { member: [bo] });
  await open(page, "/account/notifications");
  await page.getByLabel("Your roles change").check();
  await button(page, "Save").click();
  await expect(page.getByText("Your choice is saved.")).toBeVisible();

  await open(page, `${team.url}/members`);
  await page.getByLabel("Sort").selectOption("Z to A");
  await expect(page.getByRole("row").locator("bdi")).toHaveText(["Bo", "Ana"]);
  await ana.api("PATCH", `${team.path}/members/${bo.id}`, { role: "admin" });
  await button(page, "Notifications, 1 unread").click();
  await expect(link(page, /^Unread: Ana changed your role .* to Admin/)).toBeVisible();
  await press(page, "Mark all as read");
  await expect(link(page, /^Ana changed your role/)).toBeVisible();

  await page.goto("/account/notifications");
  await ana.api("PATCH", `${team.path}/members/${bo.id}`, { role: "member" });
  // After those of sign-up and the invitation.
  const { text } = await mailTo(bo.email, 3);
  const signedOut = await newVisitor();
  await open(signedOut.page, /http\S+unsubscribe\S+/.exec(text)[0]);
  await expectAccessible(signedOut.page);
  await button(signedOut.page, "Unsubscribe").click();
  await expect(signedOut.page.getByRole("status")).toContainText("Done.");
  await page.reload();
  await isInteractive(page);
  await expect(page.getByLabel("Your roles change")).not.toBeChecked();
});
