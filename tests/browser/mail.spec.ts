import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  mailTo,
  makePlatformAdmin,
  newEmail,
  open,
  sql,
  test,
} from "./support/fixtures";
import { button, confirm, invite, link, row } from "./support/steps";

test("a spent quota is shown to all who wait, and a bounce on the invitation", async ({
  app,
  newUser,
  newVisitor,
}) => {
  const root = await newUser("Root");
  const { page } = root;
  const team = await createTeam(root);
  await makePlatformAdmin(root);
  const email = newEmail("bo");
  const invitations = `${team.url}/members/invitations`;

  app.resend.account.dailyQuota = 0;
  try {
    await open(page, invitations);
    await invite(page, email);
    const visitor = await newVisitor();
    await visitor.api("POST", "/auth/request-password-reset", { email: root.email });
    await expect.poll(() => sql('SELECT FROM "MailHold"')).toHaveLength(2);
    await open(visitor.page, `/check-mail?email=${root.email}`);
    await expect(visitor.page.getByText("Mail is delayed at our end")).toBeVisible();
    await open(page, invitations);
    await expect(page.getByText("Mail is delayed at our end")).toBeVisible();
    await open(page, "/admin");
    await link(page, "See why").click();
    await expect(page.getByText("Resend: daily_quota_exceeded")).toHaveCount(2);
    await expectAccessible(page);
  } finally {
    delete app.resend.account.dailyQuota;
  }
  await button(page, "Try now").first().click();
  const sent = await mailTo(email);
  await expect(page.getByText("Nothing is waiting")).toHaveCount(2);

  await open(page, invitations);
  const event = app.resend.eventAbout(sent, "email.bounced", { bounce: { type: "Permanent" } });
  expect((await fetch(`${app.url}/api/resend/webhook`, event)).status).toBe(200);
  await expect(row(page, email)).toContainText("Bounced");
  await expectAccessible(page);

  await open(page, "/admin/mail");
  await expect(page.getByText("One address is stopped")).toBeVisible();
  await button(page, "Allow an address").click();
  await page.getByLabel("Email").fill(email);
  await confirm(page, "Allow mail");
  await expect(page.getByText("No address is stopped")).toBeVisible();
});
