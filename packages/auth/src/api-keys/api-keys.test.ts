import { withTenant } from "@roster/db";
import { sql } from "@roster/testing/database";
import { dumpDatabase } from "@roster/testing/dump";
import { outcomesOf, restClient } from "@roster/testing/http";
import { logLines } from "@roster/testing/logs";
import { createCast, createKey } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";

const { team, owner, admin, member } = await createCast();
const createAuditKey = (settings, by = owner) =>
  createKey(by, team, { permissions: ["audit:read"], ...settings });
const readLog = (key) => key.get(`${team.path}/audit`);

test("a key is shown once, stored hashed, and its last use is noted", async () => {
  const key = await createAuditKey();
  expect(key.lastUsedAt).toBeNull();
  expect((await readLog(key)).outcome).toBe("ok");

  const { items } = (await admin.get(`${team.path}/api-keys`)).body;
  expect(items).toMatchObject([
    { id: key.id, start: key.key.slice(0, 10), lastUsedAt: expect.any(String) },
  ]);
  for (const haystack of [
    JSON.stringify(items),
    await dumpDatabase(process.env.DATABASE_URL),
    logLines.join(),
  ]) {
    expect(haystack).not.toContain(key.key);
  }
});

test("a revoked, expired or made-up key is refused", async () => {
  const [revoked, expired] = [
    await createAuditKey(),
    await createAuditKey({ expiresAt: "2999-01-01T00:00:00Z" }),
  ];
  expect((await readLog(expired)).outcome).toBe("ok");
  await admin.delete(`${team.path}/api-keys/${revoked.id}`);
  await sql(`UPDATE "ApiKey" SET "expiresAt" = app.now() WHERE id = $1`, [expired.id]);

  const madeUp = restClient({ authorization: "Bearer key_nonsense" });
  expect(await outcomesOf([revoked, expired, madeUp].map(readLog))).toEqual(
    Array(3).fill("401 UNAUTHORIZED"),
  );
  expect(
    await withTenant({ organizationId: team.id, userId: revoked.id }, (db) =>
      db.auditEvent.count(),
    ),
  ).toBe(0);
});

test("the eleventh call works, and past the real limit the answer is 429", async () => {
  const [usual, tight] = [await createAuditKey(), await createAuditKey({ requestsPerMinute: 3 })];
  withSettings({ RATE_LIMIT_MULTIPLIER: 1 });
  expect(await outcomesOf(Array(11).fill(usual).map(readLog))).toEqual(Array(11).fill("ok"));
  expect(await outcomesOf(Array(5).fill(tight).map(readLog))).toEqual([
    "429 TOO_MANY_REQUESTS",
    "429 TOO_MANY_REQUESTS",
    "ok",
    "ok",
    "ok",
  ]);
});

test("a key gets nothing that its creator lacks, nothing that manages people, and no past expiry", async () => {
  const { body: role } = await owner.post(`${team.path}/roles`, {
    name: "Keymaker",
    permissions: ["apiKey:manage"],
  });
  await owner.patch(`${team.path}/members/${member.id}`, { customRoleIds: [role.id] });
  expect((await createAuditKey({}, member)).code).toBe("FORBIDDEN");
  expect((await createAuditKey({ permissions: ["member:remove"] })).code).toBe("BAD_REQUEST");
  expect((await createAuditKey({ expiresAt: "2020-01-01T00:00:00Z" })).fields).toHaveProperty(
    "expiresAt",
  );
  await expect(
    sql(`UPDATE "ApiKey" SET permissions = '{audit:read,member:remove}'`),
  ).rejects.toThrow("keys_manage_nobody");
});

test("a key outlives its creator's membership, and not its organization", async () => {
  const key = await createAuditKey({}, admin);
  await owner.delete(`${team.path}/members/${admin.id}`);
  expect((await readLog(key)).outcome).toBe("ok");
  await owner.delete(team.path);
  expect((await readLog(key)).outcome).toBe("404 ORG_NOT_FOUND");
});
