import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  mailTo,
  makePlatformAdmin,
  needs,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { button, chooseFromRow, confirm, heading, link, signUp, switcher } from "./support/steps";

test("in another browser the verification link asks for the password, and leads back to the invitation", async ({
  newUser,
  newVisitor,
}) => {
  const ana = await newUser("Ana");
  const team = await createTeam(ana);
  const name = newEmail("ida").split("@")[0];
  const [typed, stored] = [`${name}@müller.example`, `${name}@xn--mller-kva.example`];
  const { id } = await ana.api("POST", `${team.path}/invitations`, { email: typed });
  await mailTo(stored);

  const { page: laptop } = await newVisitor();
  await open(laptop, `/sign-up?next=/accept-invitation/${id}`);
  await signUp(laptop, "Ida", typed);

  const { page: phone } = await newVisitor();
  await open(phone, (await mailTo(stored, 2)).link);
  await expect(heading(phone, "Confirm your address")).toBeVisible();
  await phone.getByLabel("Password").fill("not the password");
  await button(phone, "Confirm and continue").click();
  await expect(phone.getByText("not the password that was chosen")).toBeVisible();
  await expectAccessible(phone);
  await phone.getByLabel("Password").fill(PASSWORD);
  await button(phone, "Confirm and continue").click();
  await expect(heading(phone, `Join ${team.name}`)).toBeVisible();
});

test("the owner of a mailbox takes over a stranger's sign-up with a new password", async ({
  newVisitor,
}) => {
  const email = newEmail("hire");
  const stranger = await newVisitor();
  await stranger.api("POST", "/auth/sign-up/email", {
    name: "Stranger",
    email,
    password: PASSWORD,
  });
  const { page } = await newVisitor();
  await open(page, (await mailTo(email)).link);
  await button(page, "Set a new password instead").click();
  await page.getByLabel("Name").fill("Hire");
  await page.getByLabel("New password").fill("the hire's own password");
  await button(page, "Confirm and continue").click();
  await expect(switcher(page)).toContainText("Hire's Organization");
  const data = { email, password: PASSWORD };
  expect(
    (
      await stranger.context.request.post("/api/auth/sign-in/email", {
        data,
        headers: { origin: process.env.TEST_APP_URL },
      })
    ).status(),
  ).toBe(401);
});

test("a tab that was drawn for Ana deletes nobody once Bo has signed in, and becomes his", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  await open(page, "/account");
  await button(page, "Delete account").click();
  await expect(page.getByRole("dialog")).toContainText("Ana's Organization");
  await expectAccessible(page);
  await ana.api("POST", "/auth/sign-in/email", { email: bo.email, password: PASSWORD });
  await button(page.getByRole("dialog"), "Delete account").click();

  await expect(page.getByLabel("Name")).toHaveValue("Bo");
  expect(await sql('SELECT FROM "User" WHERE id = ANY ($1)', [[ana.id, bo.id]])).toHaveLength(2);
});

test("a page load and an API call each renew an aging session's row and its cookie", async ({
  newUser,
}) => {
  const { page, context, id, api } = await newUser("Ana");
  const DAY = 86_400;
  const cookie = async () =>
    (await context.cookies()).find(({ name }) => name.endsWith("session_token"));
  for (const use of [() => page.goto("/account/security"), () => api("GET", "/v1/me")]) {
    await context.addCookies([{ ...(await cookie()), expires: Date.now() / 1000 + DAY }]);
    await sql(
      `UPDATE "Session" SET "expiresAt" = app.now() + interval '1 day' WHERE "userId" = $1`,
      [id],
    );
    await use();
    const [{ days }] = await sql(
      `SELECT extract(day FROM "expiresAt" - app.now())::integer AS days FROM "Session" WHERE "userId" = $1`,
      [id],
    );
    expect([days, Math.round(((await cookie()).expires - Date.now() / 1000) / DAY)]).toEqual([
      6, 7,
    ]);
    await page.goto("about:blank");
  }
});

test("removing someone offers to revoke what they made", async ({ newUser, newVisitor }) => {
  needs("api-keys", "webhooks", "projects");
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { admin: [bo] });
  const { key } = await bo.api("POST", `${team.path}/api-keys`, { name: "Nightly export" });
  await bo.api("POST", `${team.path}/webhooks`, {
    url: `${process.env.TEST_MAIL_URL}/hook`,
    events: ["project.create"],
  });

  await open(page, `${team.url}/members`);
  await chooseFromRow(page, "Bo", "Remove");
  await expect(
    page.getByRole("checkbox", {
      name: /Revoke their API keys.*“Nightly export” and the webhook to/,
    }),
  ).toBeChecked();
  await confirm(page, "Remove");
  const program = await newVisitor({ extraHTTPHeaders: { authorization: `Bearer ${key}` } });
  expect((await program.context.request.get(`/api${team.path}/projects`)).status()).toBe(401);
  expect((await ana.api("GET", `${team.path}/webhooks`)).items).toMatchObject([{ enabled: false }]);
});

test("a ban shows in the console's log", async ({ newUser }) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  await makePlatformAdmin(ana);
  await open(page, `/admin?q=${bo.email}`);
  await chooseFromRow(page, bo.email, "Ban");
  await confirm(page, "Ban");
  await link(page, "Log").click();
  await expect(page.getByText("Ana banned Bo")).toBeVisible();
});
