/** With the gate bypassed: raw SQL in a tenant transaction, and as the database's owner. */
import { withConnection } from "@roster/cli/postgres/connection";
import { sql } from "@roster/testing/database";
import { createCast, createTeam, createUser } from "@roster/testing/people";
import { expect, test } from "vitest";
import { withTenant } from "./tenant";

const { team, owner, admin, member, outsider } = await createCast();
const recruiter = await createUser("Recruiter");
await sql(
  `INSERT INTO "Member" (id, "organizationId", "userId", role) VALUES ('r', $1, $2, 'member')`,
  [team.id, recruiter.id],
);
const { body: role } = await owner.post(`${team.path}/roles`, {
  name: "Recruiter",
  permissions: ["invitation:create"],
});
await owner.patch(`${team.path}/members/${recruiter.id}`, { customRoleIds: [role.id] });
await owner.post(`${team.path}/invitations`, { email: "pending@example.com" });

/** Whether the statement changed anything. It is rolled back either way. */
async function takesEffect(user, statement) {
  const outcome = await withTenant({ organizationId: team.id, userId: user.id }, async (db) => {
    throw { rows: await db.$executeRawUnsafe(statement.replaceAll(":self", `'${user.id}'`)) };
  }).catch((thrown) => thrown);
  if (outcome instanceof Error) expect(outcome.message).toMatch(/42501/);
  return outcome.rows > 0;
}

const invite = (as) =>
  `INSERT INTO "Invitation" (id, "organizationId", email, role, "tokenHash", "inviterId", "expiresAt")
   VALUES ('i', '${team.id}', 'new@example.com', '${as}', '', :self, '2100-01-01')`;
const setMember = (change, { id }) => `UPDATE "Member" SET ${change} WHERE "userId" = '${id}'`;

test.each([
  ["invite a member", invite("member"), "Owner Admin Recruiter"],
  ["invite an admin", invite("admin"), "Owner"],
  ["revoke an invitation", `UPDATE "Invitation" SET status = 'revoked'`, "Owner Admin Recruiter"],
  ["accept an invitation", `UPDATE "Invitation" SET status = 'accepted'`, ""],
  ["redirect an invitation", `UPDATE "Invitation" SET email = 'me@example.com'`, ""],
  ["delete an invitation", 'DELETE FROM "Invitation"', ""],
  [
    "add a member",
    `INSERT INTO "Member" (id, "organizationId", "userId", role) VALUES ('m', '${team.id}', '${outsider.id}', 'member')`,
    "",
  ],
  ["suspend a member", setMember("status = 'suspended'", member), "Owner Admin"],
  ["promote a member", setMember("role = 'admin'", member), "Owner"],
  ["promote the admin", setMember("role = 'owner'", admin), "Owner"],
  ["demote the owner", setMember("role = 'member'", owner), "Owner"],
  ["remove others", 'DELETE FROM "Member" WHERE "userId" <> :self', "Owner Admin"],
  ["remove the admin", `DELETE FROM "Member" WHERE "userId" <> :self AND role = 'admin'`, "Owner"],
  [
    "give a custom role",
    `INSERT INTO "MemberCustomRole" VALUES ('${team.id}', '${member.id}', '${role.id}')`,
    "Owner Admin",
  ],
  ["widen a custom role", `UPDATE "CustomRole" SET permissions = '{audit:read}'`, "Owner"],
  ["change a setting", `UPDATE "Organization" SET description = 'x'`, "Owner Admin"],
  ["rename", `UPDATE "Organization" SET name = 'x'`, "Owner"],
  ["delete the organization", 'UPDATE "Organization" SET "deletedAt" = now()', "Owner"],
  ["falsify the member count", 'UPDATE "Organization" SET "activeMemberCount" = 0', ""],
  ["read the audit log", 'SELECT FROM "AuditEvent"', "Owner Admin"],
  [
    "write the log in the owner's name",
    `INSERT INTO "AuditEvent" (id, "organizationId", action, "actorId", "targetType", "targetId", "targetName")
     VALUES ('a', '${team.id}', 'x', '${owner.id}', '', '', '')`,
    "Owner",
  ],
])("who can %s", async (_what, statement, expected) => {
  const able = [];
  for (const user of [owner, admin, recruiter, member, outsider])
    if (await takesEffect(user, statement)) able.push(user.name);
  expect(able.join(" ")).toBe(expected);
});

test.each([
  `DELETE FROM "Member" WHERE "organizationId" = '${team.id}' AND role = 'owner'`,
  `UPDATE "Member" SET role = 'admin' WHERE "organizationId" = '${team.id}'`,
  `UPDATE "Member" SET status = 'suspended' WHERE "organizationId" = '${team.id}'`,
  `DELETE FROM "User" WHERE id = '${owner.id}'`,
  `INSERT INTO "Organization" (id, name, slug) VALUES ('o', 'Ownerless', 'ownerless')`,
])("not even system access can commit: %s", async (statement) => {
  await expect(sql(statement)).rejects.toThrow("LAST_OWNER");
});

test("the last owner's own transaction cannot commit without them", async () => {
  const leaving = withTenant({ organizationId: team.id, userId: owner.id }, (db) =>
    db.member.deleteMany({ where: { userId: owner.id } }),
  );
  await expect(leaving).rejects.toThrow("LAST_OWNER");
});

test.each(["READ COMMITTED", "REPEATABLE READ"])(
  "two transactions that take no lock cannot each remove one of two owners (%s)",
  async (level) => {
    const shared = await createTeam(owner, { owner: [admin] });
    const snapshots = [];
    const bothHaveBegun = () => expect.poll(() => snapshots.length).toBe(2);
    const leave = (user) =>
      withConnection(process.env.DATABASE_URL, async (connection) => {
        await connection.query(`BEGIN ISOLATION LEVEL ${level}`);
        snapshots.push(await connection.query('SELECT count(*) FROM "Member"'));
        await bothHaveBegun();
        await connection.query(
          'DELETE FROM "Member" WHERE "organizationId" = $1 AND "userId" = $2',
          [shared.id, user.id],
        );
        await connection.query("COMMIT");
      });

    const results = await Promise.allSettled([leave(owner), leave(admin)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  },
);

test("the creator cannot be changed, and an address has one pending invitation", async () => {
  await expect(
    sql(`UPDATE "Organization" SET "creatorId" = '${admin.id}' WHERE id = '${team.id}'`),
  ).rejects.toThrow("creator");
  await expect(
    sql(invite("member").replace(":self", "NULL").replace("new@", "pending@")),
  ).rejects.toThrow("one_pending_invitation");
});
