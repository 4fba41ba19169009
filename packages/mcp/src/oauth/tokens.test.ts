import { handleOAuth } from "@roster/api/mcp";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { dumpDatabase } from "@roster/testing/dump";
import { ORIGIN } from "@roster/testing/http";
import { createCast, createTeam, createUser } from "@roster/testing/people";
import { expect, test } from "vitest";
import {
  assistantWith,
  authorize,
  connectAssistant,
  connectedMember,
  listed,
} from "../assistant.testing";
import { connect } from "./consent";

env().MCP_ENABLED = true;
const { owner, admin } = await createCast();
const connected = () => connectedMember(owner, admin);

/** Returns how to exchange the code. */
async function consentIn(team) {
  const { request, exchange } = await authorize();
  const { body } = await owner.call(connect, { organizationId: team.id, request, mayWrite: true });
  return (more) => exchange(body.url, more);
}

test("a refresh keeps the organization and the access, outlives the session, and is stored as a hash", async () => {
  const person = await createUser();
  const own = await createTeam(person);
  const assistant = await connectAssistant(person, own, { mayWrite: false });
  await systemDb().session.deleteMany({ where: { userId: person.id } });
  const { access_token, refresh_token, scope } = await assistant.refresh({ scope: "read write" });
  expect(scope).toBe("read offline_access");
  const renewed = assistantWith(access_token);
  expect(await renewed.use("organizations_get")).toMatchObject({ id: own.id });
  expect(await renewed.names()).not.toContain("groups_create");
  const stored = await dumpDatabase(env().DATABASE_URL);
  for (const token of [access_token, refresh_token]) expect(stored).not.toContain(token);
});

test("a refresh that names its scopes stays renewable, and may give up writing", async () => {
  const { assistant } = await connected();
  const { refresh_token, scope } = await assistant.refresh({ scope: "read write" });
  expect(scope).toBe("read write offline_access");
  expect((await assistant.refresh({ refresh_token, scope: "read" })).scope).toBe(
    "read offline_access",
  );
});

test("a connection that has given up writing is listed as read-only", async () => {
  const { assistant, person, own } = await connected();
  const mayWrite = async () => (await listed(person, own))[0].mayWrite;
  const { refresh_token } = await assistant.refresh({ scope: "read write" });
  await assistant.refresh({ refresh_token, scope: "read", client_id: "another" });
  expect(await mayWrite()).toBe(true);
  await assistant.refresh({ refresh_token, scope: "read" });
  expect(await mayWrite()).toBe(false);
});

test("an empty scope is the same as none", async () => {
  const { assistant } = await connected();
  expect((await assistant.refresh({ scope: "" })).scope).toBe("read write offline_access");
});

test("a token that has run out, or is for another server, is refused", async () => {
  for (const data of [{ expiresAt: new Date() }, { resources: ["https://other.example/mcp"] }]) {
    const { assistant, id } = await connected();
    await systemDb().oauthAccessToken.updateMany({ where: { referenceId: id }, data });
    expect(await assistant.status()).toBe(401);
  }
});

test("a code needs its verifier, and dies with its connection", async () => {
  const own = await createTeam(owner);
  expect((await (await consentIn(own))({ code_verifier: "x".repeat(50) })).error).toBe(
    "invalid_grant",
  );
  const exchange = await consentIn(own);
  await owner.delete(`${own.path}/assistants/${(await listed(owner, own))[0].id}`);
  expect((await exchange()).error).toBe("invalid_grant");
});

test("a code that is used again ends its connection", async () => {
  const own = await createTeam(owner);
  const exchange = await consentIn(own);
  const assistant = assistantWith((await exchange()).access_token);
  // Whoever has only seen the code, as in a browser's history.
  await exchange({ client_id: "" });
  expect(await assistant.status()).toBe(200);
  expect((await exchange()).error).toBe("invalid_grant");
  expect([await assistant.status(), await listed(owner, own)]).toEqual([401, []]);
});

test("refreshes of one token at once all get the same new one", async () => {
  let {
    assistant: { refresh, refreshToken: refresh_token },
  } = await connected();
  for (let round = 0; round < 8; round++) {
    const answers = await Promise.all([1, 2, 3].map(() => refresh({ refresh_token })));
    ({ refresh_token } = answers[0]);
    expect(answers).toMatchObject(Array(3).fill({ status: 200, refresh_token }));
  }
});

test("an old refresh token ends its connection, and not the client's others", async () => {
  const { person, assistant, id } = await connected();
  const query = { client_id: assistant.clientId };
  const other = await connectAssistant(person, await createTeam(person), { query });
  const renewed = assistantWith((await assistant.refresh()).access_token);
  await assistant.giveBack(assistant.refreshToken);
  expect([await renewed.status(), await other.status()]).toEqual([200, 200]);

  const data = { rotationReplayExpiresAt: new Date(0) };
  await systemDb().oauthRefreshToken.updateMany({ where: { referenceId: id }, data });
  expect((await assistant.refresh()).error).toBe("invalid_grant");
  expect([await renewed.status(), await other.status()]).toEqual([401, 200]);
});

test("an access token that is given back ends alone", async () => {
  const { assistant } = await connected();
  await assistant.giveBack(assistant.bearer);
  expect([await assistant.status(), (await assistant.refresh()).status]).toEqual([401, 200]);
});

test("only bearer tokens are offered and issued", async () => {
  for (const path of ["oauth-protected-resource/api/mcp", "oauth-authorization-server/api/oauth"]) {
    const answer = await handleOAuth(new Request(`${ORIGIN}/.well-known/${path}`));
    expect([answer.status, await answer.text()]).toEqual([
      200,
      expect.not.stringMatching(/dpop|introspection/),
    ]);
  }
  const { assistant } = await connected();
  expect((await assistant.refresh({}, { dpop: "a proof" })).token_type).toBe("Bearer");
});
