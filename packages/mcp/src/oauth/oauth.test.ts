import { handleOAuth } from "@roster/api/mcp";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { ban, createPlatformAdmin, impersonated, throughSso } from "@roster/testing/delegates";
import { dumpDatabase } from "@roster/testing/dump";
import { ORIGIN } from "@roster/testing/http";
import {
  changeAddress,
  createCast,
  createTeam,
  createUser,
  newEmail,
} from "@roster/testing/people";
import { queuedMail } from "@roster/testing/queued-mail";
import { together } from "@roster/testing/races";
import { expect, test } from "vitest";
import {
  assistantWith,
  authorize,
  connectAssistant,
  REDIRECT,
  register,
} from "../assistant.testing";
import { clearEndedAssistants } from "../clear-ended.job";
import { connect, decline, viewRequest } from "./consent";

env().MCP_ENABLED = true;
const { team, owner, admin, member, outsider } = await createCast();
const root = await createPlatformAdmin();
const listed = async (by, { path }) => (await by.get(`${path}/assistants`)).body.items;

async function connected() {
  const person = await createUser();
  const own = await createTeam(owner, { admin: [admin], member: [person] });
  const assistant = await connectAssistant(person, own);
  const [{ id }] = await listed(person, own);
  return { person, own, assistant, id, membership: `${own.path}/members/${person.id}` };
}

test.each(
  Object.entries({
    "its person revokes it": ({ person, own, id }) => person.delete(`${own.path}/assistants/${id}`),
    "an admin revokes it": ({ own, id }) => admin.delete(`${own.path}/assistants/${id}`),
    "they leave": ({ person, own }) => person.post(`${own.path}/leave`),
    "they are removed": ({ membership }) => owner.delete(membership),
    "support ends their sessions": ({ person }) =>
      root.call(platform.endSessions, { id: person.id, reason: "Stolen" }),
    async "they were suspended"({ membership }) {
      await owner.patch(membership, { status: "suspended" });
      return owner.patch(membership, { status: "active" });
    },
    async "they were banned"({ person }) {
      await ban(root, person);
      return ban(root, person, false);
    },
    async "assistants were forbidden"({ own }) {
      await owner.put(`${own.path}/assistants-rule`, { areAllowed: false });
      return owner.put(`${own.path}/assistants-rule`, { areAllowed: true });
    },
  }),
)("both tokens end for good once %s", async (_, end) => {
  const scene = await connected();
  expect(await scene.assistant.status()).toBe(200);
  expect((await end(scene)).outcome).toBe("ok");
  expect([await scene.assistant.status(), (await scene.assistant.refresh()).error]).toEqual([
    401,
    "invalid_grant",
  ]);
});

test("a refresh keeps the organization and the access, outlives the session, and is stored as a hash", async () => {
  const person = await createUser();
  const own = await createTeam(person);
  const assistant = await connectAssistant(person, own, { mayWrite: false });
  await systemDb().session.deleteMany({ where: { userId: person.id } });
  expect((await assistant.refresh({ scope: "read write" })).error).toBe("invalid_scope");
  const { access_token, refresh_token } = await assistant.refresh();
  const renewed = assistantWith(access_token);
  expect(await renewed.use("organizations_get")).toMatchObject({ id: own.id });
  expect(await renewed.names()).not.toContain("groups_create");
  const stored = await dumpDatabase(env().DATABASE_URL);
  for (const token of [access_token, refresh_token]) expect(stored).not.toContain(token);
});

test("a token that has run out, or is for another server, is refused", async () => {
  for (const data of [{ expiresAt: new Date() }, { resources: ["https://other.example/mcp"] }]) {
    const { assistant, id } = await connected();
    await systemDb().oauthAccessToken.updateMany({ where: { referenceId: id }, data });
    expect(await assistant.status()).toBe(401);
  }
});

test("a request without PKCE, for another server or to another place never reaches the consent page", async () => {
  const ends = async (query) => {
    const { origin, pathname, searchParams } = (await authorize({ query })).location;
    return `${origin + pathname} ${searchParams.get("error")}`;
  };
  expect(await ends({ code_challenge: "", code_challenge_method: "" })).toBe(
    `${REDIRECT} invalid_request`,
  );
  expect(await ends({ resource: "https://other.example/mcp" })).toBe(`${REDIRECT} invalid_target`);
  expect(await ends({ redirect_uri: "https://other.example/back" })).toBe(
    `${ORIGIN}/connect invalid_redirect`,
  );
  expect(await ends({ client_id: "unknown" })).toBe(`${ORIGIN}/connect invalid_client`);
});

test("a code needs its verifier, and dies with its connection", async () => {
  const own = await createTeam(owner);
  const begin = async () => {
    const { request, exchange } = await authorize();
    const { body } = await owner.call(connect, { organizationId: own.id, request, mayWrite: true });
    return (more) => exchange(body.url, more);
  };
  expect((await (await begin())({ code_verifier: "x".repeat(50) })).error).toBe("invalid_grant");
  const exchange = await begin();
  await owner.delete(`${own.path}/assistants/${(await listed(owner, own))[0].id}`);
  expect((await exchange()).error).toBe("invalid_grant");
});

test("consent is the member's own to give, for a request as it was signed, and for no more than was asked", async () => {
  const { request } = await authorize({
    query: { scope: "read" },
    client: { client_name: "Hel\u202eper\n" },
  });
  const give = async (by, more) =>
    (await by.call(connect, { organizationId: team.id, request, mayWrite: true, ...more })).outcome;
  expect((await member.call(viewRequest, { request })).body).toMatchObject({
    clientName: "Hel per",
    returnsTo: "127.0.0.1:4000",
    asksToWrite: false,
  });
  expect(await give(outsider)).toBe("404 ORG_NOT_FOUND");
  expect(await give(await impersonated(member, root))).toBe("403 FORBIDDEN");
  expect(await give(member, { request: request.replace("4000", "4001") })).toBe("400 BAD_REQUEST");
  expect((await member.call(decline, { request })).body.url).toContain("error=access_denied");
  expect(await listed(owner, team)).toEqual([]);

  await give(member);
  await give(admin);
  const [admins] = await listed(owner, team);
  expect(await listed(member, team)).toMatchObject([{ userId: member.id, mayWrite: false }]);
  expect((await member.delete(`${team.path}/assistants/${admins.id}`)).status).toBe(404);
});

test("connecting against forbidding leaves no connection", async () => {
  for (let round = 0; round < 8; round++) {
    const own = await createTeam(owner, { member: [member] });
    const { request } = await authorize();
    await together(
      round,
      () => member.call(connect, { organizationId: own.id, request, mayWrite: true }),
      () => owner.put(`${own.path}/assistants-rule`, { areAllowed: false }),
    );
    expect(await listed(owner, own)).toEqual([]);
  }
});

test.runIf(isInstalled("sso"))(
  "what single sign-on granted meets its rule, and ends when the provider's word does",
  async () => {
    const { withdrawTrust } = await import("@roster/sso/provider-changes");
    const { person, own, assistant: byPassword } = await connected();
    const bySso = await connectAssistant(await throughSso(person, own), own);
    await systemDb().organization.update({ where: { id: own.id }, data: { requiresSso: true } });
    const statuses = (other) => Promise.all([other.status(), byPassword.status()]);
    expect(await statuses(bySso)).toEqual([200, 403]);
    await systemDb().$transaction((db) => withdrawTrust({ db, organizationId: own.id }));
    expect(await statuses(bySso)).toEqual([401, 403]);

    const again = await connectAssistant(await throughSso(person, own), own);
    await changeAddress(person, newEmail(), queuedMail);
    expect(await statuses(again)).toEqual([401, 403]);
  },
);

test("registration keeps no URL that the server would call, and the provider's other routes are closed", async () => {
  const { client_id: clientId } = await register({
    jwks_uri: "https://a.example/keys",
    backchannel_logout_uri: "https://a.example/out",
    skip_consent: true,
  });
  expect(await systemDb().oauthClient.findUnique({ where: { clientId } })).toMatchObject({
    jwksUri: null,
    backchannelLogoutUri: null,
    skipConsent: null,
  });
  for (const bad of [
    { redirect_uris: ["javascript:alert(1)"] },
    { client_name: "x".repeat(9000) },
    { client_name: "\0" },
    { grant_types: ["client_credentials"] },
  ])
    expect((await register(bad)).status, JSON.stringify(bad).slice(0, 50)).toBe(400);
  for (const path of [
    "oauth2/consent",
    "oauth2/create-client",
    "oauth2/introspect",
    "sign-out",
    "update-user",
  ])
    expect(
      (
        await handleOAuth(
          new Request(`${ORIGIN}/api/oauth/${path}`, { method: "POST", headers: owner.headers }),
        )
      ).status,
    ).toBe(404);
});

test("the hourly job clears connections without a token and clients without a connection, and no others", async () => {
  const [kept, lapsed] = [await connected(), await connected()];
  const { client_id: unused } = await register();
  const db = systemDb();
  for (const table of [db.assistantConnection, db.oauthClient])
    await table.updateMany({ data: { createdAt: new Date(0) } });
  for (const table of [db.oauthAccessToken, db.oauthRefreshToken])
    await table.updateMany({ where: { referenceId: lapsed.id }, data: { expiresAt: new Date(0) } });
  await clearEndedAssistants.run({});
  expect([
    await listed(owner, lapsed.own),
    await db.oauthClient.count({ where: { clientId: unused } }),
  ]).toEqual([[], 0]);
  expect((await kept.assistant.refresh()).status).toBe(200);
});
