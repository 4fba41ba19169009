import { randomUUID } from "node:crypto";
import { systemDb } from "@roster/db/system";
import { createSamlProvider } from "@roster/testing/counterparts/saml-provider";
import { visitor } from "@roster/testing/people";
import { beforeEach, expect, test } from "vitest";
import { beginSso } from "./begin";
import { follow, useProvedTeams } from "./sign-in.testing";

const createProvedTeam = await useProvedTeams();
const [saml, successor] = [createSamlProvider(), createSamlProvider()];
const connection = {
  entityId: saml.entityId,
  certificate: saml.certificate,
  signInUrl: "https://idp.test/sso",
};
const CLAIMS = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims";
const save = (settings) => owner.put(`${team.path}/saml`, { ...connection, ...settings });

let team;
let owner;
let domain;
let email;
let signIn;
let runTest;

beforeEach(async () => {
  ({ team, owner, domain, email, signIn, runTest } = await createProvedTeam());
  await save();
});

test("Keycloak signs the response and not the assertion, and that cannot be altered either", async () => {
  expect((await signIn(saml, { email, signs: "response" })).ended).toBe(email);
  const altering = {
    answer(url, says) {
      const form = saml.answer(url, says);
      return { ...form, SAMLResponse: btoa(atob(form.SAMLResponse).replace("sam@", "boss@")) };
    },
  };
  expect((await signIn(altering, { email, signs: "response" })).ended).toBe("ssoRefused");
  expect((await signIn(successor, { email, signs: "response" })).ended).toBe("ssoRefused");
});

test.each([`${CLAIMS}/upn`, "mail", "urn:oid:0.9.2342.19200300.100.1.3"])(
  "with an opaque NameID, the address is taken from %s",
  async (attribute) => {
    expect(
      (await signIn(saml, { email: "G-4f2a", attributes: { [attribute]: email } })).ended,
    ).toBe(email);
  },
);

test("the name claim is an address only from Entra, where it is the principal name", async () => {
  const endWith = async (more) =>
    (await signIn(saml, { email: "G-4f2a", attributes: { [`${CLAIMS}/name`]: email, ...more } }))
      .ended;
  expect(await endWith({})).toBe("ssoNoAddress");
  expect(
    await endWith({ "http://schemas.microsoft.com/identity/claims/tenantid": randomUUID() }),
  ).toBe(email);
});

test("ADFS needs no NameID rule, and a test shows why another provider refuses", async () => {
  const says = { attributes: { [`${CLAIMS}/upn`]: email } };
  expect((await runTest(saml, says)).body).toMatchObject({
    outcome: "ssoDenied",
    reason: expect.stringContaining("InvalidNameIDPolicy"),
  });
  await save({ signInUrl: "https://idp.test/adfs/ls/" });
  expect((await signIn(saml, says)).ended).toBe(email);
});

test("a click on the app's tile signs in whoever answers our own request, and cannot loop", async () => {
  const { url: anyRequest } = (await visitor.call(beginSso, { email })).body;
  const unasked = () => saml.answer(anyRequest, { email: `boss@${domain}`, requestId: null });
  const { url, jar, ended } = await follow(unasked());
  expect([url.origin, ended]).toEqual(["https://idp.test", undefined]);
  expect((await follow(saml.answer(url, { email }), jar)).ended).toBe(email);
  expect(await systemDb().user.count({ where: { email: `boss@${domain}` } })).toBe(0);

  const [ends, looping] = [[], {}];
  for (let round = 0; round < 4; round++) ends.push((await follow(unasked(), looping)).ended);
  expect(ends).toEqual([undefined, undefined, undefined, "ssoRefused"]);
});

test("a link never replaces another person's session, and leads nowhere without a proved domain", async () => {
  const { startUrl } = (await owner.get(`${team.path}/saml`)).body.forProvider;
  const { jar, me } = await signIn(saml, { email });
  const viaLink = async (asserted) =>
    (await follow(saml.answer((await follow(startUrl, jar)).url, { email: asserted }), jar)).ended;
  expect([await viaLink(`other@${domain}`), (await me()).body.user.email]).toEqual([
    "ssoOtherUser",
    email,
  ]);
  expect(await viaLink(email)).toBe(email);

  await systemDb().ssoDomain.deleteMany({ where: { domain } });
  expect((await follow(startUrl)).ended).toBe("ssoNotSetUp");
});

test("a test that is answered as if unasked fails, and signs nobody in", async () => {
  expect((await runTest(saml, { email, requestId: null })).body).toMatchObject({
    outcome: "ssoRefused",
    reason: expect.stringContaining("names no request"),
  });
});

test("a NameID that is an address stays who it is, beside an attribute of a less usual name", async () => {
  expect(
    (await signIn(saml, { email, attributes: { emailAddress: `other@${domain}` } })).ended,
  ).toBe(email);
});

const bare = (pem) => pem.replace(/-----[^-]+-----/g, "");
test.each([
  ["as PEM", (both) => both.join("\n")],
  ["bare", (both) => both.map(bare).join("")],
  ["with a tool's remarks", (both) => both.map((pem) => `subject=CN = idp\r\n${pem}`).join("")],
])("both of two certificates pasted %s are trusted", async (_form, paste) => {
  const { body } = await save({ certificate: paste([saml.certificate, successor.certificate]) });
  expect(body.certificates).toMatchObject(Array(2).fill({ subject: "CN=idp.test" }));
  for (const provider of [saml, successor])
    expect((await signIn(provider, { email })).ended).toBe(email);
});

test("a second certificate that is cut short is refused, not dropped", async () => {
  for (const certificate of [
    saml.certificate + successor.certificate.slice(0, 400),
    bare(saml.certificate) + bare(successor.certificate).slice(0, 400),
  ])
    expect((await save({ certificate })).body.fields).toHaveProperty("certificate");
});

test("adding a certificate signs nobody out, and taking one away does", async () => {
  const { me } = await signIn(saml, { email });
  await save({ certificate: saml.certificate + successor.certificate });
  expect((await me()).status).toBe(200);
  expect(await systemDb().ssoLink.count({ where: { organizationId: team.id } })).toBe(0);
  await save({ certificate: successor.certificate });
  expect((await me()).status).toBe(401);
});
