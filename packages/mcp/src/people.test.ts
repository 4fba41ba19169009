/** An assistant gives nobody what it is kept from itself. */
import { approveJoinRequest } from "@roster/auth/members/join-requests";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { WITHHELD_FROM_ASSISTANTS } from "@roster/config/roles";
import { withTenant } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { assistantOf } from "@roster/testing/delegates";
import { createCast, createGroup, createTeam, createUser, newEmail } from "@roster/testing/people";
import { expect, test } from "vitest";
import { connectAssistant } from "./assistant.testing";

env().MCP_ENABLED = true;
const { owner, admin, member } = await createCast();

/** As a tool that checks nothing would write. */
const carelessIn =
  ({ id }) =>
  (work) =>
    withTenant({ organizationId: id, userId: owner.id, withheld: WITHHELD_FROM_ASSISTANTS }, work);

const inviting = (team, more) => (db) =>
  db.invitation.createMany({
    data: {
      organizationId: team.id,
      email: newEmail(),
      role: "member",
      inviterId: owner.id,
      tokenHash: crypto.randomUUID(),
      expiresAt: new Date(),
      readmits: false,
      ...more,
    },
  });

test("an owner's assistant changes members, but makes no admin and touches no owner, and the database agrees", async () => {
  const [coOwner, colleague, suspended] = await Promise.all([1, 2, 3].map(() => createUser()));
  const own = await createTeam(owner, {
    owner: [coOwner],
    admin: [admin, suspended],
    member: [colleague],
  });
  await owner.patch(`${own.path}/members/${suspended.id}`, { status: "suspended" });
  const { body: role } = await owner.post(`${own.path}/roles`, {
    name: "Auditor",
    permissions: ["audit:read"],
  });
  const { body: group } = await owner.post(`${own.path}/groups`, {
    name: "Auditors",
    customRoleIds: [role.id],
  });
  const assistant = await connectAssistant(owner, own);
  for (const [name, input] of [
    ["members_update", { userId: colleague.id, role: "owner" }],
    ["members_update", { userId: colleague.id, role: "admin" }],
    ["members_update", { userId: suspended.id, status: "active" }],
    ["invitations_create", { email: newEmail(), role: "admin" }],
    ["members_update", { userId: coOwner.id, role: "member" }],
    ["members_update", { userId: coOwner.id, status: "suspended" }],
    ["members_remove", { userId: coOwner.id }],
    ["members_remove", { userId: colleague.id, resources: "delete" }],
    ["groups_change_members", { id: group.id, add: [coOwner.id] }],
  ])
    expect(await assistant.use(name, input), JSON.stringify(input)).toMatch(
      /^FORBIDDEN: .*(An assistant cannot|Auditors)/,
    );
  for (const change of [{ status: "suspended" }, { role: "member" }])
    expect(await assistant.use("members_update", { userId: admin.id, ...change })).toMatchObject(
      change,
    );

  expect(await assistant.use("members_update", { userId: admin.id, status: "active" })).toMatch(
    /^FORBIDDEN/,
  );

  const { body: ownersGroup } = await owner.post(`${own.path}/groups`, { name: "Owners" });
  await owner.patch(`${own.path}/groups/${ownersGroup.id}/members`, { add: [coOwner.id] });
  const careless = carelessIn(own);
  const change = (userId, data) => (db) => db.member.updateMany({ where: { userId }, data });
  for (const work of [
    change(colleague.id, { role: "owner" }),
    change(colleague.id, { role: "admin" }),
    change(admin.id, { status: "active" }),
    (db) =>
      db.joinLink.createMany({
        data: { role: "member", tokenHash: "x", makerId: owner.id, expiresAt: new Date() },
      }),
    (db) => db.groupRole.createMany({ data: { groupId: ownersGroup.id, customRoleId: role.id } }),
    inviting(own, { role: "admin" }),
    (db) => db.groupMember.createMany({ data: { groupId: group.id, userId: coOwner.id } }),
    (db) =>
      db.memberCustomRole.createMany({
        data: { organizationId: own.id, customRoleId: role.id, userId: coOwner.id },
      }),
  ])
    await expect(careless(work)).rejects.toThrow(/row-level security|a delegate/);
  await owner.patch(`${own.path}/groups/${group.id}/members`, { add: [coOwner.id] });
  for (const table of ["groupRole", "group"]) {
    const where = table === "group" ? { id: group.id } : { groupId: group.id };
    expect(await careless((db) => db[table].deleteMany({ where }))).toEqual({ count: 0 });
  }
  expect(await careless(change(coOwner.id, { role: "member" }))).toEqual({ count: 0 });
  expect(await careless((db) => db.member.deleteMany({ where: { role: "owner" } }))).toEqual({
    count: 0,
  });
});

test("what the person could not do either is not left to them", async () => {
  const other = await createUser();
  const assistant = await connectAssistant(
    admin,
    await createTeam(owner, { admin: [admin, other] }),
  );
  expect(await assistant.use("members_remove", { userId: other.id })).toMatch(/rank below you/);
});

test("the database lets no assistant leave for its person", async () => {
  const own = await createTeam(admin, { admin: [owner] });
  const leaving = (db) => db.member.deleteMany({ where: { userId: owner.id } });
  expect(await carelessIn(own)(leaving)).toEqual({ count: 0 });
});

test("a member's assistant invites where members may", async () => {
  const own = await createTeam(owner, { member: [member] });
  const assistant = await connectAssistant(member, own);
  expect(await assistant.names()).not.toContain("invitations_create");
  await owner.patch(own.path, { membersMayInvite: true });
  expect(await assistant.use("invitations_create", { email: newEmail() })).toMatchObject({
    role: "member",
  });
});

test("whoever was removed comes back only at a person's word", async () => {
  const removed = await createUser();
  const { id: userId, name, email } = removed;
  const own = await createTeam(owner, { member: [removed] });
  const assistant = await connectAssistant(owner, own);
  await assistant.use("members_remove", { userId });
  expect(await assistant.use("invitations_create", { email })).toMatch(
    /^FORBIDDEN: email: An assistant cannot/,
  );

  await systemDb().joinRequest.create({ data: { organizationId: own.id, userId, name, email } });
  const input = { organizationId: own.id, id: userId };
  expect(await assistantOf(owner, own, { mayWrite: true })(approveJoinRequest, input)).toMatch(
    /FORBIDDEN/,
  );
  expect((await owner.call(approveJoinRequest, input)).outcome).toBe("ok");

  await expect(carelessIn(own)(inviting(own, { readmits: true }))).rejects.toThrow(/row-level/);
  expect(await carelessIn(own)(inviting(own))).toEqual({ count: 1 });
});

test.each([
  ["audit:read", true],
  ["member:update", false],
  ["invitation:create", false],
  ...(isInstalled("api-keys") ? [["apiKey:manage", false]] : []),
])("it may give a custom role with %s: %s, and the database agrees", async (permission, may) => {
  const [first, second] = [await createUser(), await createUser()];
  const own = await createTeam(owner, { member: [first, second] });
  const { id: customRoleId } = (
    await owner.post(`${own.path}/roles`, { name: "Extra", permissions: [permission] })
  ).body;
  const { id: groupId } = await createGroup(owner, own, [], { customRoleIds: [customRoleId] });
  const plain = await createGroup(owner, own, []);

  const assistant = await connectAssistant(owner, own);
  for (const [name, input] of [
    ["members_update", { userId: first.id, customRoleIds: [customRoleId] }],
    ["groups_change_members", { id: groupId, add: [first.id] }],
    ["invitations_create", { email: newEmail(), groupIds: [groupId] }],
  ]) {
    expect(await assistant.use(name, input), name).toEqual(
      may ? expect.any(Object) : expect.stringMatching(/^FORBIDDEN: .*An assistant cannot/),
    );
  }

  const userId = second.id;
  for (const work of [
    (db) =>
      db.memberCustomRole.createMany({ data: { organizationId: own.id, customRoleId, userId } }),
    (db) => db.groupMember.createMany({ data: { groupId, userId } }),
    (db) => db.groupRole.createMany({ data: { groupId: plain.id, customRoleId } }),
    inviting(own, { groupIds: [groupId] }),
  ]) {
    expect(await carelessIn(own)(work).catch(({ message }) => message), String(work)).toEqual(
      may ? { count: 1 } : expect.stringContaining("row-level security"),
    );
  }
});
