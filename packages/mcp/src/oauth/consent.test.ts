import { handleOAuth } from "@roster/api/mcp";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { createPlatformAdmin, impersonated } from "@roster/testing/delegates";
import { ORIGIN } from "@roster/testing/http";
import { createCast, createTeam, createUser } from "@roster/testing/people";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { authorize, connectAssistant, listed, register } from "../assistant.testing";
import { connect, decline, viewRequest } from "./consent";

env().MCP_ENABLED = true;
const { team, owner, admin, member, outsider } = await createCast();
const mail = await useMail();
const root = await createPlatformAdmin();

test("a request without PKCE, for another server or to another place is refused on our own page", async () => {
  const ends = async (query) => {
    const { origin, pathname, searchParams } = (await authorize({ query })).location;
    return `${origin + pathname} ${searchParams.get("error")}`;
  };
  expect(await ends({ code_challenge: "", code_challenge_method: "" })).toBe(
    `${ORIGIN}/connect invalid_request`,
  );
  expect(await ends({ resource: "https://other.example/mcp" })).toBe(
    `${ORIGIN}/connect invalid_target`,
  );
  expect(await ends({ redirect_uri: "https://other.example/back" })).toBe(
    `${ORIGIN}/connect invalid_redirect`,
  );
  expect(await ends({ state: "x".repeat(7800) })).toBe(`${ORIGIN}/connect invalid_request`);
  expect(await ends({ client_id: "unknown" })).toBe(`${ORIGIN}/connect invalid_client`);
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

test.each([
  ["https://assistant.example/back", "assistant.example"],
  ["httpx.app://assistant.example/back", "httpx.app://assistant.example"],
  ["http.app:/back", "http.app:"],
])("the page shows %s as %s", async (redirect_uri, returnsTo) => {
  const { request } = await authorize({
    client: { redirect_uris: [redirect_uri] },
    query: { redirect_uri },
  });
  expect((await member.call(viewRequest, { request })).body).toMatchObject({ returnsTo });
});

test("connecting a client again replaces what it had there, and each time the person is mailed", async () => {
  const person = await createUser();
  const own = await createTeam(person);
  const first = await connectAssistant(person, own);
  const { request } = await authorize({ query: { client_id: first.clientId } });
  await person.call(connect, { organizationId: own.id, request, mayWrite: true });
  // No client came for that one's tokens.
  expect(await first.status()).toBe(200);
  const second = await connectAssistant(person, own, {
    mayWrite: false,
    query: { client_id: first.clientId },
  });
  expect([await first.status(), await second.status()]).toEqual([401, 200]);
  expect(await listed(person, own)).toMatchObject([{ mayWrite: false }]);
  expect(
    (await mail.allTo(person.email)).filter(({ subject }) => /assistant/i.test(subject)),
  ).toHaveLength(3);
});

test("an inactive organization cannot be chosen", async () => {
  const person = await createUser();
  const { id } = await createTeam(person);
  await systemDb().organization.update({ where: { id }, data: { status: "inactive" } });
  const { body } = await person.call(viewRequest, { request: (await authorize()).request });
  expect(body.organizations).toContainEqual(
    expect.objectContaining({ id, closedBecause: "inactive" }),
  );
});
