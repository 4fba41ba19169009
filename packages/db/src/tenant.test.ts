import { withDatabaseName } from "@roster/cli/postgres/connection";
import { createCast, createTeam } from "@roster/testing/people";
import { beforeAll, describe, expect, inject, test, vi } from "vitest";

const { team: a, owner: ownerOfA, member, admin, outsider: ownerOfB } = await createCast();
const b = await createTeam(ownerOfB);
await ownerOfA.post(`${a.path}/invitations`, { email: "for-a@example.com" });
await ownerOfB.post(`${b.path}/invitations`, { email: "for-b@example.com" });

const asA = { organizationId: a.id, userId: ownerOfA.id };
const asB = { organizationId: b.id, userId: ownerOfB.id };
const invited = async (db) => (await db.invitation.findMany()).map(({ email }) => email);

const ownerUrl = process.env.DATABASE_URL;
const superuserUrl = withDatabaseName(
  inject("postgres").superuserUrl,
  new URL(ownerUrl).pathname.slice(1),
);

describe.each([
  ["the database's owner", ownerUrl, "off"],
  ["a superuser", superuserUrl, "on"],
])("connected as %s, through a pool of one connection", (_who, url, isSuperuser) => {
  let withTenant;
  let systemDb;

  beforeAll(async () => {
    Object.assign(process.env, { DATABASE_URL: url, DATABASE_POOL_SIZE: "1" });
    for (const name of ["pool", "prisma"]) delete globalThis[Symbol.for(`roster.${name}`)];
    vi.resetModules();
    ({ withTenant } = await import("./tenant"));
    ({ systemDb } = await import("./system"));
    expect(await systemDb().$queryRaw`SHOW is_superuser`).toEqual([{ is_superuser: isSuperuser }]);
  });

  test("a query with no `where` sees only its own organization", async () => {
    await withTenant(asA, async (db) => {
      for (const model of [db.member, db.invitation, db.auditEvent, db.membershipDay]) {
        expect(new Set((await model.findMany()).map((row) => row.organizationId))).toEqual(
          new Set([a.id]),
        );
      }
      expect((await db.organization.findMany()).map(({ id }) => id)).toEqual([a.id]);
      expect((await db.user.findMany()).map(({ id }) => id).sort()).toEqual(
        [ownerOfA.id, admin.id, member.id].sort(),
      );
    });
  });

  test("A, then no tenant, then B: nothing of one transaction is left for the next", async () => {
    expect(await withTenant(asA, invited)).toEqual(["for-a@example.com"]);
    expect(await withTenant({ organizationId: null, userId: null }, invited)).toEqual([]);
    expect(await withTenant(asB, invited)).toEqual(["for-b@example.com"]);
    expect(await invited(systemDb())).toHaveLength(2);
  });

  test("naming an organization is not enough: an outsider sees nothing", async () => {
    expect(await withTenant({ ...asA, userId: ownerOfB.id }, invited)).toEqual([]);
    expect(await withTenant({ ...asA, userId: ownerOfB.id, lock: true }, invited)).toEqual([]);
  });

  test("a row cannot be written into another organization", async () => {
    const data = {
      organizationId: b.id,
      email: "x@example.com",
      role: "member",
      tokenHash: "",
      inviterId: ownerOfA.id,
      expiresAt: new Date(),
    };
    await expect(withTenant(asA, (db) => db.invitation.createMany({ data }))).rejects.toThrow(
      /row-level security/,
    );
  });

  test.each([
    'SELECT * FROM "Session"',
    'SELECT * FROM "Account"',
    'SELECT * FROM "Verification"',
    "SELECT * FROM graphile_worker.jobs",
    `UPDATE "User" SET name = 'Changed'`,
    `UPDATE "AuditEvent" SET action = 'changed'`,
    'DELETE FROM "AuditEvent"',
    'DELETE FROM "Organization"',
    'TRUNCATE "Member" CASCADE',
  ])("even an owner's transaction may not: %s", async (statement) => {
    await expect(withTenant(asA, (db) => db.$executeRawUnsafe(statement))).rejects.toThrow(
      /permission denied/,
    );
  });
});
