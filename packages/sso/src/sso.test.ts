import { randomUUID } from "node:crypto";
import { handleSso } from "@roster/api/sso";
import { beginTwoFactor, confirmTwoFactor } from "@roster/auth/account/two-factor";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { startDnsServer } from "@roster/testing/counterparts/dns-server";
import { createSamlProvider } from "@roster/testing/counterparts/saml-provider";
import { dumpDatabase } from "@roster/testing/dump";
import { cookieFrom, identityClient, ORIGIN, outcomesOf, restClient } from "@roster/testing/http";
import { startLocalServer } from "@roster/testing/local-server";
import { auditActions, createCast, createUser, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { TOTP } from "otpauth";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { beginSso, beginSsoTest } from "./sign-in/begin";

const dns = await startDnsServer();
Object.assign(env(), { DNS_SERVERS: [dns.address] });
afterAll(() => dns.close());
const provider = createSamlProvider();
// SAML's sign-in URL is only ever opened by a browser, and there is none here.
const connection = {
  entityId: provider.entityId,
  certificate: provider.certificate,
  signInUrl: "https://idp.test/sso",
};

let team;
let owner;
let admin;
let member;
let domain;

const claim = async (by, within, name) =>
  (await by.post(`${within.path}/sso/domains`, { domain: name })).body;
const verify = (by, within, { id }) => by.post(`${within.path}/sso/domains/${id}/verify`);
async function prove(by, within, name) {
  const claimed = await claim(by, within, name);
  dns.records.set(claimed.record.name, claimed.record.value);
  return verify(by, within, claimed);
}

beforeEach(async () => {
  ({ team, owner, admin, member } = await createCast());
  domain = `${randomUUID()}.test`;
  await owner.put(`${team.path}/saml`, connection);
  await prove(owner, team, domain);
});

const begin = async () =>
  (await visitor.call(beginSso, { email: `anyone@${domain}`, next: "/accept-invitation/1" })).body;

/** Posts the provider's form as a browser would, and follows the app's redirect. */
async function post({ acsUrl, ...form }, browser, headers = {}) {
  let response = await handleSso(
    new Request(acsUrl, { method: "POST", body: new URLSearchParams(form) }),
  );
  const next = response.headers.get("location");
  if (next.includes("/api/sso/finish"))
    response = await handleSso(
      new Request(next, { headers: { cookie: `sso_browser=${browser}`, ...headers } }),
    );
  const { pathname, searchParams } = new URL(response.headers.get("location"), ORIGIN);
  const cookie = cookieFrom(response);
  return {
    cookie,
    ended: searchParams.get("error") ?? searchParams.get("test") ?? pathname,
    hasSession: /session_token=\w/.test(cookie),
    ...restClient({ cookie, origin: ORIGIN }),
  };
}

async function signIn(email, assertion = {}) {
  const { url, browser } = await begin();
  return post(provider.answer(url, { email, ...assertion }), browser);
}

const edited = (form, change) => ({ ...form, SAMLResponse: btoa(change(atob(form.SAMLResponse))) });
const accountsOf = (email) => systemDb().user.count({ where: { email } });

test("someone from a proved domain joins as a member on first sign-in, audited, and lands where they were going", async () => {
  const session = await signIn(`New@${domain}`);
  expect(session.ended).toBe("/accept-invitation/1");
  expect((await session.get(team.path)).body.role).toBe("member");
  await signIn(`new@${domain}`);
  expect((await auditActions(team)).filter((action) => action === "member.sso.join")).toHaveLength(
    1,
  );
});

test("an address outside the proved domains gets no session and no account", async () => {
  for (const email of [owner.email, `new@sub.${domain}`, `new@${domain}.other.test`]) {
    expect(await signIn(email)).toMatchObject({ ended: "ssoOutsideDomain", hasSession: false });
  }
  expect(await systemDb().account.count({ where: { userId: owner.id } })).toBe(0);
  expect(await accountsOf(`new@sub.${domain}`)).toBe(0);
});

test.each([
  [
    "altered",
    (url, email) =>
      edited(provider.answer(url, { email: `low@${domain}` }), (xml) =>
        xml.replace(`low@${domain}`, email),
      ),
  ],
  [
    "unsigned",
    (url, email) =>
      edited(provider.answer(url, { email }), (xml) =>
        xml.replace(/<ds:Signature.*<\/ds:Signature>/s, ""),
      ),
  ],
  ["signed by another key", (url, email) => createSamlProvider().answer(url, { email })],
  ["expired", (url, email) => provider.answer(url, { email, validMinutes: -3 })],
  [
    "for another audience",
    (url, email) => provider.answer(url, { email, audience: "https://other.test" }),
  ],
  [
    "from another issuer",
    (url, email) => provider.answer(url, { email, issuer: "https://other.test" }),
  ],
  ["for another request", (url, email) => provider.answer(url, { email, requestId: "_other" })],
])("an assertion that is %s is refused", async (_fault, make) => {
  const { url, browser } = await begin();
  expect(await post(make(url, `boss@${domain}`), browser)).toMatchObject({
    ended: "ssoRefused",
    hasSession: false,
  });
  expect(await accountsOf(`boss@${domain}`)).toBe(0);
});

test("an answer works once, in the attempt and the browser that asked for it", async () => {
  const [first, second, third] = [await begin(), await begin(), await begin()];
  const form = provider.answer(first.url, { email: `sam@${domain}` });
  const atOnce = await Promise.all([post(form, first.browser), post(form, first.browser)]);
  expect(atOnce.map(({ hasSession }) => hasSession).sort()).toEqual([false, true]);

  const fresh = provider.answer(second.url, { email: `sam@${domain}` });
  const requestId = /InResponseTo="[^"]+"/.exec(atob(fresh.SAMLResponse))[0];
  const replayed = {
    ...edited(form, (xml) => xml.replace(/InResponseTo="[^"]+"/, requestId)),
    RelayState: fresh.RelayState,
  };
  expect((await post(replayed, second.browser)).ended).toBe("ssoRefused");
  expect(
    (await post(provider.answer(third.url, { email: `sam@${domain}` }), "another browser")).ended,
  ).toBe("ssoExpired");
});

test("the last seat goes to one newcomer, and the other is left with no account", async () => {
  withSettings({ DEFAULT_SEAT_LIMIT: 4 });
  const sessions = await Promise.all([signIn(`a@${domain}`), signIn(`b@${domain}`)]);
  expect(sessions.map(({ ended }) => ended).sort()).toEqual(["/accept-invitation/1", "ssoNoSeat"]);
  expect((await accountsOf(`a@${domain}`)) + (await accountsOf(`b@${domain}`))).toBe(1);
});

test("someone suspended or removed does not get back in, even with a new account, until invited", async () => {
  const email = `gone@${domain}`;
  const { id } = (await (await signIn(email)).get("/me")).body.user;
  await admin.patch(`${team.path}/members/${id}`, { status: "suspended" });
  expect(await signIn(email)).toMatchObject({ ended: "ssoShutOut", hasSession: false });
  await admin.delete(`${team.path}/members/${id}`);
  await systemDb().organization.deleteMany({ where: { creatorId: id } });
  await systemDb().user.delete({ where: { id } });
  expect((await signIn(email)).ended).toBe("ssoShutOut");

  await owner.post(`${team.path}/invitations`, { email, role: "admin" });
  expect((await (await signIn(email)).get(team.path)).body.role).toBe("admin");
});

test("a claim without proof routes nothing and blocks nobody; a proved domain has one holder", async () => {
  const contested = `${randomUUID()}.test`;
  const rival = await createCast();
  await rival.owner.put(`${rival.team.path}/saml`, connection);
  const unproved = await claim(rival.owner, rival.team, contested);
  const route = () => visitor.call(beginSso, { email: `a@${contested}` });
  expect((await verify(rival.owner, rival.team, unproved)).body.reason).toBe("recordNotFound");
  expect((await route()).outcome).toBe("404 NOT_FOUND");

  expect((await prove(owner, team, contested)).body.isVerified).toBe(true);
  expect(provider.answer((await route()).body.url, { email: "" }).acsUrl).toContain(team.id);
  expect((await prove(rival.owner, rival.team, contested)).body.reason).toBe("domainTaken");
});

test.each(["gmail.com", "@Outlook.com", "localhost", "not a domain"])(
  "%s cannot be claimed",
  async (name) => {
    expect((await claim(owner, team, name)).fields).toHaveProperty("domain");
  },
);

test("SSO can be required once tested. It then binds everyone but owners, and cannot be pulled from under them", async () => {
  const require = () => owner.patch(`${team.path}/sign-in-rules`, { requiresSso: true });
  expect((await require()).body.reason).toBe("testSsoFirst");
  const { url, browser } = (
    await owner.call(beginSsoTest, { organizationId: team.id, next: "/back" })
  ).body;
  expect(
    await post(provider.answer(url, { email: `t@${domain}` }), browser, owner.headers),
  ).toMatchObject({ ended: "passed", hasSession: false });
  await require();

  expect((await admin.get(team.path)).body.reason).toBe("ssoRequired");
  expect(
    await outcomesOf([
      owner.get(team.path),
      (await signIn(`t@${domain}`)).get(team.path),
      member.post(`${team.path}/leave`),
    ]),
  ).toEqual(["ok", "ok", "ok"]);
  expect((await owner.delete(`${team.path}/saml`)).body.reason).toBe("ssoStillRequired");
});

test("SSO is no way around the second factor, and still counts as SSO after it", async () => {
  const user = await createUser("Careful", `careful@${domain}`);
  const app = new TOTP({ secret: (await user.call(beginTwoFactor, {})).body.secret });
  await user.call(confirmTwoFactor, { code: app.generate() });
  await systemDb().organization.update({ where: { id: team.id }, data: { requiresSso: true } });

  const session = await signIn(user.email);
  expect(session.ended).toBe("/two-factor");
  expect((await session.get("/me")).status).toBe(401);
  const verified = await identityClient({ cookie: session.cookie }).post(
    "/two-factor/verify-totp",
    { code: app.generate() },
  );
  expect((await restClient({ cookie: cookieFrom(verified) }).get(team.path)).outcome).toBe("ok");
});

test("an OIDC secret is sealed and redacted, and a provider on our own loopback server is not called", async () => {
  const requests = [];
  const server = await startLocalServer((request) => requests.push(request) && {});
  onTestFinished(() => server.close());
  await owner.delete(`${team.path}/saml`);
  const settings = {
    issuer: server.url.replace("http:", "https:"),
    clientId: "app",
    clientSecret: "very secret value",
  };
  await owner.put(`${team.path}/sso`, settings);

  expect((await member.get(`${team.path}/sso`)).body.settings).toEqual({
    ...settings,
    clientSecret: "[redacted]",
  });
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toContain(settings.clientSecret);
  expect(
    (await owner.put(`${team.path}/sso`, { issuer: "https://other.test", clientId: "app" })).body
      .fields,
  ).toHaveProperty("clientSecret");
  expect(
    (await owner.call(beginSsoTest, { organizationId: team.id, next: "/" })).body.message,
  ).toContain("not a public address");
  expect(requests).toEqual([]);
});
