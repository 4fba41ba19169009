import { router } from "@roster/api/router";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { restClient } from "@roster/testing/http";
import { createCast, createKey, createTeam, createUser, newEmail } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { assistantWith, connectAssistant, post } from "./assistant.testing";
import { toolsOf } from "./tools";

env().MCP_ENABLED = true;
const { team, owner, admin, member } = await createCast();
const owners = await connectAssistant(owner, team);

test("every tool has a name of its own, a description, schemas without the organization, and hints", async () => {
  const all = toolsOf(router);
  expect(new Set(all.map(({ name }) => name)).size).toBe(all.length);
  const tools = Object.fromEntries((await owners.tools()).map((tool) => [tool.name, tool]));
  for (const { name, description, inputSchema, outputSchema } of Object.values(tools)) {
    expect([name, description]).toEqual([
      expect.stringMatching(/^[a-z0-9_]{1,64}$/),
      expect.stringMatching(/\w \w.*\.$/),
    ]);
    expect([inputSchema.type, outputSchema.type]).toEqual(["object", "object"]);
    expect(inputSchema.properties).not.toHaveProperty("organizationId");
  }
  expect(
    ["members_list", "invitations_create", "members_remove"].map((name) => tools[name].annotations),
  ).toEqual([
    { readOnlyHint: true, destructiveHint: false },
    { readOnlyHint: false, destructiveHint: false },
    { readOnlyHint: false, destructiveHint: true },
  ]);
});

const reader = await connectAssistant(owner, team, { mayWrite: false });
const readersWithoutInput = (await reader.tools())
  .filter(
    ({ inputSchema, annotations }) => annotations.readOnlyHint && !inputSchema.required.length,
  )
  .map(({ name }) => name);

test.each(readersWithoutInput)("%s answers as its output schema says", async (name) => {
  await owner.post(`${team.path}/invitations`, { email: newEmail() });
  expect(await reader.use(name)).toBeTypeOf("object");
});

test("a write is audited under the person and the client, in the organization of the connection", async () => {
  const [email, other] = [newEmail(), await createTeam(owner)];
  expect(await owners.use("invitations_create", { email, organizationId: other.id })).toMatchObject(
    { email },
  );
  expect((await owner.get(`${other.path}/invitations`)).body.items).toEqual([]);
  const [event] = (await owner.get(`${team.path}/audit`)).body.items;
  expect(event).toMatchObject({
    action: "member.invite",
    actor: { id: owner.id },
    assistant: { name: "Helper" },
  });
  expect((await owner.get(`${team.path}/audit/export`)).body).toMatch(
    /member\.invite,.*,Helper\r?\n/,
  );
});

test("bad input is a tool error that names the field", async () => {
  expect(await owners.use("invitations_create", { email: "nobody" })).toMatch(
    /^BAD_REQUEST: email: /,
  );
  expect(await owners.use("invitations_create", { email: newEmail(), role: "chief" })).toMatch(
    /^BAD_ROLE: role: /,
  );
  expect(await owners.use("members_list", { search: "Bo" })).toMatch(
    /^BAD_REQUEST: search: .* q\b/,
  );
  expect(await owners.use("members_get")).toMatch(/^BAD_REQUEST: userId: /);
  expect(await owners.use("members_list", { limit: 9999 })).toMatch(/^BAD_REQUEST: limit: /);
});

test("a caller sees and can use only what it may at this moment", async () => {
  const person = await createUser();
  const own = await createTeam(owner, { admin: [person] });
  const [looker, writer] = [
    await connectAssistant(person, own, { mayWrite: false }),
    await connectAssistant(person, own),
  ];
  expect((await looker.tools()).filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  expect(await looker.use("groups_create", { name: "No" })).toMatch(/not found/);
  expect(await writer.names()).toEqual(expect.arrayContaining(["audit_list", "groups_create"]));

  await owner.patch(`${own.path}/members/${person.id}`, { role: "member" });
  expect(await writer.names()).not.toContain("audit_list");
  expect(await writer.use("groups_create", { name: "No" })).toMatch(/not found/);
  expect((await owner.get(`${own.path}/groups`)).body.items).toEqual([]);
});

test.runIf(isInstalled("api-keys"))("a key's call counts once against its limit", async () => {
  const { key } = await createKey(owner, team, {
    permissions: ["audit:read"],
    requestsPerMinute: 3,
  });
  withSettings({ RATE_LIMIT_MULTIPLIER: 1 });
  const call = {
    jsonrpc: "2.0",
    id: 1,
    method: "tools/call",
    params: { name: "audit_list", arguments: {} },
  };
  const statuses = [];
  while (statuses.length < 4) {
    const answer = await post(key, call);
    statuses.push((await answer.text()).includes("isError") ? "refused" : answer.status);
  }
  expect(statuses).toEqual([200, 200, 200, 429]);
});

test.runIf(isInstalled("api-keys"))(
  "a key is a bearer with its own permissions, and an assistant cannot revoke one",
  async () => {
    const maker = await createUser();
    const own = await createTeam(owner, { admin: [maker] });
    const key = await createKey(maker, own, { permissions: ["audit:read"] });
    const program = assistantWith(key.key);
    expect(await program.names()).toEqual(["audit_list"]);
    expect((await program.use("audit_list")).items[0].action).toBe("apiKey.create");

    const assistant = await connectAssistant(owner, own);
    expect(
      await assistant.use("members_remove", { userId: maker.id, revokeCredentials: true }),
    ).toMatch(/^FORBIDDEN/);
    await owner.put(`${own.path}/assistants-rule`, { areAllowed: false });
    expect([await program.status(), (await key.get(`${own.path}/audit`)).outcome]).toEqual([
      403,
      "ok",
    ]);
    await owner.delete(`${own.path}/api-keys/${key.id}`);
    expect(await program.status()).toBe(401);
  },
);

test.runIf(isInstalled("projects"))(
  "an assistant sees no project that its person cannot",
  async () => {
    const hidden = await owners.use("projects_create", { name: "Salaries", visibility: "private" });
    const members = await connectAssistant(member, team);
    expect((await members.use("projects_list")).items).toEqual([]);
    expect(await members.use("projects_delete", { id: hidden.id })).toMatch(/^NOT_FOUND/);
  },
);

test.runIf(isInstalled("sso"))(
  "the organization's rules about signing in hold for its assistants",
  async () => {
    const own = await createTeam(owner, { member: [member] });
    const assistant = await connectAssistant(member, own);
    for (const [rule, reason] of Object.entries({
      requiresTwoFactor: "twoFactorRequired",
      requiresSso: "ssoRequired",
    })) {
      const set = (value) =>
        systemDb().organization.update({ where: { id: own.id }, data: { [rule]: value } });
      await set(true);
      expect(await (await post(assistant.bearer)).json()).toMatchObject({ status: 403, reason });
      expect((await connectAssistant(member, own)).body.reason).toBe(reason);
      await set(false);
    }
    expect(await assistant.status()).toBe(200);
  },
);

test("a token opens nothing but /api/mcp, a session does not open that, and nor does another site or a batch", async () => {
  const session = admin.headers.authorization.slice("Bearer ".length);
  const refusal = await post(session);
  expect([refusal.status, refusal.headers.get("www-authenticate")]).toEqual([
    401,
    expect.stringContaining("resource_metadata="),
  ]);
  expect(
    (await restClient({ authorization: `Bearer ${owners.bearer}` }).get(team.path)).status,
  ).toBe(401);
  expect((await post(owners.refreshToken)).status).toBe(401);
  expect((await post(owners.bearer, undefined, { origin: "https://other.example" })).status).toBe(
    403,
  );
  expect(
    (await post(owners.bearer, [{ jsonrpc: "2.0", id: 1, method: "tools/list" }])).status,
  ).toBe(400);
  withSettings({ MCP_ENABLED: false });
  expect([await owners.status(), (await owner.get(`${team.path}/assistants`)).status]).toEqual([
    404, 501,
  ]);
});

test("each connection has a rate limit of its own", async () => {
  const [busy, calm] = [await connectAssistant(admin, team), await connectAssistant(admin, team)];
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.01 });
  const statuses = await Promise.all(Array.from({ length: 6 }, busy.status));
  expect([statuses.sort(), await calm.status()]).toEqual([[200, 200, 200, 429, 429, 429], 200]);
});
