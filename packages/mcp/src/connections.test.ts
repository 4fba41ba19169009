import { revokeSessions } from "@roster/auth/account/sessions";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { ban, createPlatformAdmin, throughSso } from "@roster/testing/delegates";
import { changeAddress, createCast, createTeam, newEmail, signedIn } from "@roster/testing/people";
import { queuedMail } from "@roster/testing/queued-mail";
import { together } from "@roster/testing/races";
import { expect, test } from "vitest";
import {
  authorize,
  connectAssistant,
  connectedMember,
  listed,
  register,
} from "./assistant.testing";
import { clearEndedAssistants } from "./clear-ended.job";
import { connect } from "./oauth/consent";

env().MCP_ENABLED = true;
const { owner, admin, member } = await createCast();
const connected = () => connectedMember(owner, admin);
const root = await createPlatformAdmin();

test.each(
  Object.entries({
    "its person revokes it": ({ person, own, id }) => person.delete(`${own.path}/assistants/${id}`),
    "an admin revokes it": ({ own, id }) => admin.delete(`${own.path}/assistants/${id}`),
    "they leave": ({ person, own }) => person.post(`${own.path}/leave`),
    "they are removed": ({ membership }) => owner.delete(membership),
    "support ends their sessions": ({ person }) =>
      root.call(platform.endSessions, { id: person.id, reason: "Stolen" }),
    "the client gives its token back": async ({ assistant }) => ({
      outcome: (await assistant.giveBack(assistant.refreshToken)).status === 200 && "ok",
    }),
    async "the organization was deleted"({ own }) {
      await owner.delete(own.path);
      return owner.post(`${own.path}/restore`);
    },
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

test("signing a session out from afar ends what it connected, which the log records", async () => {
  const { person, own, assistant } = await connected();
  const [second, third] = [await signedIn(person), await signedIn(person)];
  const others = [await connectAssistant(second, own), await connectAssistant(third, own)];
  const statuses = () => Promise.all([assistant, ...others].map((each) => each.status()));
  const [, { id }] = await systemDb().session.findMany({
    where: { userId: person.id },
    orderBy: { createdAt: "asc" },
  });
  await person.call(revokeSessions, { id });
  expect(await statuses()).toEqual([200, 401, 200]);
  await person.call(revokeSessions, {});
  expect(await statuses()).toEqual([200, 401, 401]);
  expect((await owner.get(`${own.path}/audit?action=assistant.end`)).body.items).toMatchObject(
    Array(2).fill({ actor: null, target: { name: "Helper" }, before: { userId: person.id } }),
  );
});
