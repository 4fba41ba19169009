import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { cookieFrom, identityClient, ORIGIN, outcomesOf, restClient } from "@roster/testing/http";
import {
  createCast,
  createTeam,
  newEmail,
  proveDomain,
  useCaseCaller,
  visitor,
} from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { describe, expect, test } from "vitest";
import { joinWithNewAccount } from "../invitations/invitee/join-with-new-account";
import { viewJoinLink } from "../join-links/use-join-link";
import { clearExpired } from "./clear-expired.job";
import { sendMagicLink } from "./other-sign-ins";
import { signIn as signInByForm } from "./sign-in";
import { signUp } from "./sign-up";
import { joinWaitlist } from "./waitlist";

const mail = await useMail();
const { team, owner } = await createCast();
const root = await createPlatformAdmin();
env().SIGN_UP = "invited";

const CLOSED = "403 SIGN_UP_CLOSED";
const password = "correct horse battery";
const browser = identityClient();
const register = (email, more) =>
  browser.post("/sign-up/email", { name: "Ana", email, password, ...more });
const verify = async (email, client = browser) => client.get(linkIn(await mail.lastTo(email)));
const accounts = (email) => systemDb().user.count({ where: { email } });
const invite = async (email) =>
  (await owner.post(`${team.path}/invitations`, { email, role: "member" })).body;
const meAfter = async (answer) =>
  (await restClient({ cookie: cookieFrom(answer) }).get("/me")).body;

describe.each(["invited", "waitlist"])("with SIGN_UP=%s", (SIGN_UP) => {
  test("a stranger gets no account and no mail, and the same answer as someone with an account", async () => {
    withSettings({ SIGN_UP });
    const email = newEmail();
    const refusal = await register(email);
    expect(refusal.outcome).toBe(CLOSED);
    expect((await register(owner.email)).body).toEqual(refusal.body);
    expect((await visitor.call(signUp, { name: "Ana", email, password })).outcome).toBe(CLOSED);
    await visitor.call(sendMagicLink, { email });
    expect([await accounts(email), await mail.allTo(email)]).toEqual([0, []]);
  });

  test("an invited address signs up by the form, or from its mail", async () => {
    withSettings({ SIGN_UP });
    const [byForm, byMail] = [newEmail(), newEmail()];
    await invite(byForm);
    await mail.drain();
    await register(byForm.toUpperCase());
    expect((await meAfter(await verify(byForm))).invitations).toHaveLength(1);

    const { id } = await invite(byMail);
    const token = new URL(linkIn(await mail.lastTo(byMail))).searchParams.get("token");
    const joining = await visitor.call(joinWithNewAccount, { id, token, name: "Bo", password });
    expect(joining.body).toEqual({ slug: team.slug });
  });
});

test("an invitation that is revoked before the first session lets nobody in, until the next one", async () => {
  const email = newEmail();
  const { id } = await invite(email);
  await mail.drain();
  await register(email);
  await owner.delete(`${team.path}/invitations/${id}`);
  expect((await verify(email)).outcome).toBe(CLOSED);
  const signIn = () => browser.post("/sign-in/email", { email, password });
  expect((await signIn()).outcome).toBe(CLOSED);
  expect(await systemDb().session.count({ where: { user: { email } } })).toBe(0);

  await invite(email);
  expect((await signIn()).outcome).toBe("ok");
});

test("a sign-up from before it was closed does not get in afterwards", async () => {
  const email = newEmail();
  withSettings({ SIGN_UP: "open" });
  await register(email);
  env().SIGN_UP = "invited";
  expect((await verify(email)).outcome).toBe(CLOSED);
});

test("a join link makes as many accounts as it has uses, however many race and though none joins", async () => {
  const { body: link } = await owner.post(`${team.path}/join-links`, {
    role: "member",
    maxUses: 2,
  });
  const next = `/join/${link.token}`;
  const emails = Array.from({ length: 5 }, () => newEmail());
  for (const email of emails) await visitor.call(signUp, { name: "Ana", email, password, next });
  const links = [];
  for (const email of emails) links.push(linkIn(await mail.lastTo(email)));
  expect(await outcomesOf(links.map((url) => browser.get(url)))).toEqual([
    CLOSED,
    CLOSED,
    CLOSED,
    "ok",
    "ok",
  ]);
  expect((await register(newEmail(), { callbackURL: next })).outcome).toBe(CLOSED);
});

const linkOf = async ({ path }, more) =>
  (await owner.post(`${path}/join-links`, { role: "member", ...more })).body;

test("a link makes no more accounts than there are free seats, and says so to everyone", async () => {
  const small = await createTeam(owner);
  withSettings({ DEFAULT_SEAT_LIMIT: 2 });
  const { token } = await linkOf(small);
  const [email, callbackURL] = [newEmail(), `/join/${token}`];
  await register(email, { callbackURL });
  expect((await visitor.call(viewJoinLink, { token })).body.makesNoAccounts).toBeUndefined();
  expect((await verify(email)).outcome).toBe("ok");

  expect((await register(newEmail(), { callbackURL })).body.reason).toBe("linkMakesNoAccounts");
  expect((await visitor.call(viewJoinLink, { token })).body.makesNoAccounts).toBe(true);
  expect((await owner.get(`${small.path}/join-links`)).body.items).toMatchObject([
    { uses: 0, signUps: 1 },
  ]);
  const { id } = await systemDb().user.findUniqueOrThrow({ where: { email } });
  expect((await root.call(platform.getUser, { id })).body.cameBy.id).toBe(small.id);
});

test.each(["signs in", "signs up again"])(
  "someone whose link ended before their first session gets in when they follow a new one, and %s",
  async (way) => {
    const [email, first] = [newEmail(), await linkOf(team)];
    await register(email, { callbackURL: `/join/${first.token}` });
    await owner.delete(`${team.path}/join-links/${first.id}`);
    expect((await verify(email)).outcome).toBe(CLOSED);
    const enter = async (next) =>
      (await visitor.call(signInByForm, { email, password, next })).outcome;
    expect([await enter(), await enter(`/join/${first.token}`)]).toEqual([CLOSED, CLOSED]);

    const next = `/join/${(await linkOf(team)).token}`;
    if (way === "signs up again") await register(email, { callbackURL: next });
    expect(await enter(way === "signs in" ? next : undefined)).toBe("ok");
  },
);

test("a sign-up that never had a session is erased after its time, and no other account", async () => {
  withSettings({ SIGN_UP: "open" });
  const emails = [newEmail(), newEmail(), newEmail()];
  const [abandoned, , finished] = emails;
  for (const email of emails) await register(email);
  await verify(finished);
  await systemDb().user.updateMany({
    where: { email: { in: [abandoned, finished] } },
    data: { discardAt: new Date(0) },
  });
  await clearExpired.run({});
  expect(await Promise.all(emails.map(accounts))).toEqual([0, 1, 1]);
  expect(
    await systemDb().user.count({ where: { email: emails[1], discardAt: { gt: new Date() } } }),
  ).toBe(1);
});

test("a link that is revoked, or made up, opens nothing", async () => {
  const { body: link } = await owner.post(`${team.path}/join-links`, { role: "member" });
  const through = async (token) =>
    (await register(newEmail(), { callbackURL: `/join/${token}` })).outcome;
  expect(await through(link.token)).toBe("ok");
  await owner.delete(`${team.path}/join-links/${link.id}`);
  expect([await through(link.token), await through("a".repeat(43))]).toEqual([CLOSED, CLOSED]);
});

test.runIf(isInstalled("sso"))(
  "a proved domain lets its people sign up only while they may join by it",
  async () => {
    const { id, domain } = await proveDomain(await createTeam(owner));
    expect((await register(`ana@${domain}`)).outcome).toBe(CLOSED);
    await systemDb().ssoDomain.update({ where: { id }, data: { joining: "automatic" } });
    await register(`ana@${domain}`);
    expect((await verify(`ana@${domain}`)).outcome).toBe("ok");
  },
);

describe("the waitlist", () => {
  const listed = async (input) => (await root.call(platform.listWaitlist, input)).body.items;
  const inGerman = { origin: ORIGIN, "accept-language": "de" };

  test("takes an address once and mails nobody; approval mails in their language and lets them in", async () => {
    const email = newEmail();
    expect((await visitor.call(joinWaitlist, { email })).outcome).toBe("404 NOT_FOUND");
    withSettings({ SIGN_UP: "waitlist" });
    for (const address of [email, email.toUpperCase(), owner.email])
      expect((await useCaseCaller(inGerman)(joinWaitlist, { email: address })).outcome).toBe("ok");
    expect(await listed({})).toMatchObject([{ email }]);
    expect([(await register(email)).outcome, await mail.allTo(email)]).toEqual([CLOSED, []]);

    await Promise.all([1, 2, 3].map(() => root.call(platform.approveSignUp, { email })));
    expect(await mail.allTo(email)).toMatchObject([
      { subject: expect.stringContaining("registrieren") },
    ]);
    await register(email);
    const me = await meAfter(await verify(email, identityClient(inGerman)));
    expect(me.organizations).toMatchObject([{ name: "Organisation von Ana" }]);
    expect(await systemDb().waitlistEntry.count({ where: { email } })).toBe(0);
    expect((await root.call(platform.approveSignUp, { email })).body.reason).toBe(
      "hasAccountAlready",
    );
  });

  test("two admins approve the oldest at once, and take different people", async () => {
    const emails = Array.from({ length: 5 }, () => newEmail());
    await systemDb().waitlistEntry.createMany({
      data: emails.map((email, index) => ({ email, createdAt: new Date(index) })),
    });
    await Promise.all([1, 2].map(() => root.call(platform.approveOldest, { count: 2 })));
    expect((await listed({})).map(({ email }) => email)).toEqual([emails[4]]);
    const log = JSON.stringify(await systemDb().platformEvent.findMany());
    expect(emails.filter((email) => log.includes(email))).toEqual([]);
  });

  test("someone who missed their approval gets it again when they ask again", async () => {
    withSettings({ SIGN_UP: "waitlist" });
    const email = newEmail();
    await root.call(platform.approveSignUp, { email });
    await visitor.call(joinWaitlist, { email });
    expect(await mail.allTo(email)).toHaveLength(2);
  });

  test("removing an entry takes its approval back", async () => {
    const email = newEmail();
    await root.call(platform.approveSignUp, { email });
    const [{ id }] = await listed({ q: email, approved: true });
    await root.call(platform.removeFromWaitlist, { id });
    expect((await register(email)).outcome).toBe(CLOSED);
  });
});
