import { randomUUID } from "node:crypto";
import { systemDb } from "@roster/db/system";
import { startQuirkyOidc } from "@roster/testing/counterparts/quirky-oidc";
import { createCast, visitor } from "@roster/testing/people";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { beginSso, beginSsoTest } from "./begin";
import { follow, useProvedTeams } from "./sign-in.testing";

const createProvedTeam = await useProvedTeams();

let team;
let owner;
let admin;
let domain;
let email;
let signIn;
let runTest;

beforeEach(async () => {
  ({ team, owner, admin, domain, email, signIn, runTest } = await createProvedTeam());
});

async function useOidc(quirks, settings) {
  const provider = await startQuirkyOidc(quirks);
  onTestFinished(provider.close);
  await owner.put(`${team.path}/sso`, { ...provider.connection, ...settings });
  return provider;
}

test.each([["basic"], ["post"]])(
  "a provider that advertises both methods, and takes only %s",
  async (method) => {
    expect((await signIn(await useOidc({ takes: [method] }), { email })).ended).toBe(email);
  },
);

test("Google vouches only for a Workspace account of a proved domain", async () => {
  const google = await useOidc({}, { provider: "google" });
  const endOf = async (claims) =>
    (await signIn(google, { email, email_verified: true, ...claims })).ended;
  expect([await endOf({}), await endOf({ hd: "other.test" })]).toEqual([
    "ssoPersonalAccount",
    "ssoOutsideDomain",
  ]);
  expect(await systemDb().user.count({ where: { email } })).toBe(0);
  expect(await endOf({ hd: domain })).toBe(email);
});

test("Entra without a mailbox, and ADFS, name the person by their principal name", async () => {
  const provider = await useOidc({ hasUserInfo: false });
  expect((await signIn(provider, { tid: randomUUID(), preferred_username: email })).ended).toBe(
    email,
  );
  expect((await signIn(provider, { upn: email })).ended).toBe(email);
});

test("a name that people choose themselves, or an unverified address, opens nothing, and says why", async () => {
  const provider = await useOidc();
  expect((await signIn(provider, { preferred_username: email })).ended).toBe("ssoNoAddress");
  expect((await signIn(provider, { email, email_verified: false, upn: email })).ended).toBe(
    "ssoUnverified",
  );
  expect((await signIn(provider, { email: "sam@other.test", upn: email })).ended).toBe(
    "ssoOutsideDomain",
  );
});

test("an issuer that stands for every Microsoft tenant is refused, also if it was saved before", async () => {
  for (const tenant of ["common", "Organizations", "consumers"]) {
    const issuer = `https://login.microsoftonline.com/${tenant}/v2.0`;
    const { body } = await owner.put(`${team.path}/sso`, {
      issuer,
      clientId: "a",
      clientSecret: "b",
    });
    expect(body.fields?.issuer).toMatch(/tenant ID/);
  }
  const provider = await startQuirkyOidc({ issuerPath: "/{tenantid}/v2.0" });
  onTestFinished(provider.close);
  await owner.put(`${team.path}/sso`, {
    ...provider.connection,
    issuer: `${provider.url}/.well-known/openid-configuration`,
  });
  const begun = await owner.call(beginSsoTest, { organizationId: team.id, next: "/" });
  expect(begun.body.message).toMatch(/tenant/);
});

test("a test shows the claims or the provider's reason, to owners only", async () => {
  const provider = await useOidc();
  const passed = (await runTest(provider, { email, groups: ["a", "b"] })).body;
  expect(passed).toMatchObject({ outcome: "passed", email, claims: { email, groups: "a, b" } });
  expect(passed.claims).not.toHaveProperty("nonce");
  expect((await runTest(provider, { nickname: "Sam" })).body).toMatchObject({
    outcome: "ssoNoAddress",
    claims: { nickname: "Sam" },
  });

  const denial = {
    error: "access_denied",
    error_description: "User is not assigned to the client application.",
  };
  expect((await runTest(provider, denial)).body.reason).toBe(
    `access_denied: ${denial.error_description}`,
  );
  expect((await signIn(provider, denial)).ended).toBe("ssoDenied");
  expect((await runTest(provider, { email }, admin)).outcome).toBe("403 FORBIDDEN");

  await owner.put(`${team.path}/sso`, { ...provider.connection, clientSecret: "wrong" });
  expect((await runTest(provider, { email })).body.reason).toContain(
    "The OAuth client was not found",
  );
});

test("a wrong issuer is told with both values, and a provider that goes down as unreachable", async () => {
  const provider = await useOidc();
  const { url, browser } = (await visitor.call(beginSso, { email })).body;
  const elsewhere = `${provider.url}/realms/x`;
  const other = await createCast();
  await other.owner.put(`${other.team.path}/sso`, { ...provider.connection, issuer: elsewhere });
  const begun = await other.owner.call(beginSsoTest, {
    organizationId: other.team.id,
    next: "/",
  });
  expect(begun.body.message).toContain(`${provider.url}, not ${elsewhere}`);

  await provider.close();
  expect((await follow(provider.answer(url, { email }), { sso_browser: browser })).ended).toBe(
    "ssoUnreachable",
  );
});

test("another organization's owner cannot read a report", async () => {
  const other = await createCast();
  const elsewhere = { get: (path) => other.owner.get(path.replace(team.path, other.team.path)) };
  expect((await runTest(await useOidc(), { email }, elsewhere)).outcome).toBe("404 NOT_FOUND");
});

test("the start URL, and a visit to the redirect URL, begin a sign-in", async () => {
  const provider = await useOidc();
  const { startUrl, redirectUrl } = (await owner.get(`${team.path}/sso`)).body.forProvider;
  for (const tile of [startUrl, `${redirectUrl}?iss=${provider.url}`]) {
    const { url, jar } = await follow(tile);
    expect((await follow(provider.answer(url, { email }), jar)).ended).toBe(email);
  }
  await provider.close();
  expect((await follow(startUrl)).ended).toBe("ssoUnreachable");
  expect((await follow(startUrl.replace(team.id, "%00"))).ended).toBe("ssoNotSetUp");
});
