import { systemDb } from "@roster/db/system";
import { dumpDatabase } from "@roster/testing/dump";
import { cookieFrom, identityClient, restClient } from "@roster/testing/http";
import { createUser, newEmail, signedIn, visitor } from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { requestPasswordReset, resetPassword } from "./reset-password";
import { signUp } from "./sign-up";

const mail = await useMail();
const browser = identityClient();
const password = "correct horse battery";
const register = (email, details = {}) =>
  browser.post("/sign-up/email", { name: "Ana", email, password, ...details });
const signIn = (email, given = password) =>
  browser.post("/sign-in/email", { email, password: given });
const openMailedLink = async (email) => browser.get(linkIn(await mail.lastTo(email)));

test("the very first session is in the personal organization, which the user owns", async () => {
  const email = newEmail();
  await register(`  ${email.toUpperCase()} `);
  expect((await signIn(email)).outcome).toBe("403 EMAIL_NOT_VERIFIED");

  const cookie = cookieFrom(await openMailedLink(email));
  const { body: me } = await restClient({ cookie }).get("/me");
  expect(me.user.email).toBe(email);
  expect(me.organizations).toMatchObject([
    { name: "Ana's Organization", role: "owner", isPersonal: true },
  ]);
  expect(me.activeOrganizationId).toBe(me.organizations[0].id);
});

test("first sessions that race make one personal organization, and all start in it", async () => {
  const user = await systemDb().user.create({
    data: { name: "N".repeat(100), email: newEmail(), emailVerified: true },
  });
  const sessions = await Promise.all(Array.from({ length: 6 }, () => signedIn(user)));
  for (const session of sessions) {
    const { body: me } = await session.get("/me");
    expect(me.organizations.map(({ id }) => id)).toEqual([me.activeOrganizationId]);
    expect(me.organizations[0].name).toHaveLength(100);
  }
});

test("a second sign-up replaces an unverified one, with its password and its link", async () => {
  const email = newEmail();
  await register(email, { password: "a stranger's password" });
  const strangersLink = linkIn(await mail.lastTo(email));
  await register(email);

  expect((await browser.get(strangersLink)).headers.get("location")).toContain(
    "error=INVALID_TOKEN",
  );
  await openMailedLink(email);
  expect((await signIn(email, "a stranger's password")).status).toBe(401);
  expect((await signIn(email)).outcome).toBe("ok");
});

test("signing up with a taken address looks like success, and tells only the mailbox", async () => {
  const { email } = await createUser();
  expect((await register(email)).outcome).toBe("ok");
  expect((await mail.lastTo(email)).subject).toMatch(/already have/);
  expect((await signIn(email)).status).toBe(401);
});

test("a reset link works once, is not stored, and ends other sessions", async () => {
  const user = await createUser();
  await visitor.call(requestPasswordReset, { email: user.email, next: "/accept-invitation/1" });
  const page = new URL((await openMailedLink(user.email)).headers.get("location"));
  const token = page.searchParams.get("token");
  expect(page.searchParams.get("next")).toBe("/accept-invitation/1");
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toContain(token);

  expect((await visitor.call(resetPassword, { token, password })).outcome).toBe("ok");
  expect((await visitor.call(resetPassword, { token, password })).body.reason).toBe(
    "resetLinkUsed",
  );
  expect((await user.get("/me")).outcome).toBe("401 UNAUTHORIZED");
  expect((await signIn(user.email)).outcome).toBe("ok");
});

test("a `next` on another site does not reach the verification mail", async () => {
  const email = newEmail();
  await visitor.call(signUp, { name: "Ana", email, password, next: "https://other.example/" });
  expect((await openMailedLink(email)).headers.get("location")).toBe("/verified?next=%2Fdashboard");
  expect((await register(newEmail(), { callbackURL: "https://other.example/" })).status).toBe(403);
});

test.each([
  [{ name: " " }, "name"],
  [{ name: "N".repeat(101) }, "name"],
  [{ name: "Ana\r\nBcc: x@example.com" }, "name"],
  [{ name: "Ana\u0000" }, "name"],
  [{ email: "not an address" }, "email"],
])("sign-up with %j names the field", async (details, field) => {
  const { outcome, body } = await register(newEmail(), details);
  expect([outcome, Object.keys(body.fields)]).toEqual(["400 BAD_REQUEST", [field]]);
});

test("signing out ends the session at once", async () => {
  const user = await createUser();
  await identityClient(user.headers).post("/sign-out", {});
  expect((await user.get("/me")).outcome).toBe("401 UNAUTHORIZED");
});

test.each([
  "/organization/create",
  "/organization/leave",
  "/admin/set-role",
  "/update-user",
  "/update-session",
  "/delete-user",
])("Better Auth's %s is not reachable", async (path) => {
  const user = await createUser();
  expect((await identityClient(user.headers).post(path, {})).outcome).toBe("404 NOT_FOUND");
});
