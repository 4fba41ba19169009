import { systemDb } from "@roster/db/system";
import { fileForm, listAll, outcomesOf } from "@roster/testing/http";
import {
  addCrowd,
  auditActions,
  createCast,
  createTeam,
  createUser,
  newEmail,
} from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { beforeEach, expect, test } from "vitest";

let team;
let owner;
let admin;
let member;
let outsider;
beforeEach(async () => {
  ({ team, owner, admin, member, outsider } = await createCast());
});

const pathOf = (user) => `${team.path}/members/${user.id}`;
const roles = async () =>
  Object.fromEntries(
    (await listAll(admin, `${team.path}/members`)).map(({ name, role }) => [name, role]),
  );
const defineRole = async (name, permissions) =>
  (await owner.post(`${team.path}/roles`, { name, permissions })).body.id;

test.each([
  ["removed", () => owner.delete(pathOf(admin)), "member.remove"],
  ["suspended", () => owner.patch(pathOf(admin), { status: "suspended" }), "member.suspend"],
  ["gone by choice", () => admin.post(`${team.path}/leave`), "member.leave"],
])(
  "someone %s is refused on the next request, their invitations die, and their other organizations work",
  async (_how, end, action) => {
    const other = await createTeam(admin);
    const { body: invitation } = await admin.post(`${team.path}/invitations`, {
      email: outsider.email,
    });
    await end();

    const attempts = [
      admin.get(`${team.path}/members`),
      admin.post(`${team.path}/invitations`, { email: newEmail() }),
    ];
    expect(await outcomesOf(attempts)).toEqual(["404 ORG_NOT_FOUND", "404 ORG_NOT_FOUND"]);
    expect((await outsider.post(`/invitations/${invitation.id}/accept`)).outcome).toBe(
      "410 INVITE_REVOKED",
    );
    expect((await admin.post(`${other.path}/invitations`, { email: newEmail() })).outcome).toBe(
      "ok",
    );
    expect((await auditActions(team)).slice(-2)).toEqual([action, "member.invite.revoke"]);
  },
);

test("an admin cannot touch an owner or an admin, nor make one, by any path", async () => {
  const peer = await createUser("Peer");
  await systemDb().member.create({
    data: { organizationId: team.id, userId: peer.id, role: "admin" },
  });
  const attempts = [
    ...[owner, peer].flatMap((target) => [
      admin.patch(pathOf(target), { role: "member" }),
      admin.patch(pathOf(target), { status: "suspended" }),
      admin.patch(pathOf(target), { customRoleIds: [] }),
      admin.delete(pathOf(target)),
    ]),
    admin.patch(pathOf(member), { role: "admin" }),
    admin.patch(pathOf(member), { role: "owner" }),
    admin.post(`${team.path}/transfer`, { userId: member.id }),
    admin.post(`${team.path}/invitations`, { email: newEmail(), role: "admin" }),
  ];
  expect(new Set(await outcomesOf(attempts))).toEqual(new Set(["403 FORBIDDEN"]));

  const { body } = await admin.post(
    `${team.path}/invitations/import`,
    fileForm("a@example.com,admin\nb@example.com,owner"),
  );
  expect(body.rows).toMatchObject([
    { outcome: "invalid", code: "FORBIDDEN" },
    { outcome: "invalid", code: "BAD_ROLE" },
  ]);
  expect(await auditActions(team)).toEqual(["organization.create"]);
});

test("the owner check finds an owner behind 250 members, and ignores a suspended one", async () => {
  const last = (await addCrowd(team, 250)).at(-1);
  const stepDown = () =>
    outcomesOf([
      owner.patch(pathOf(owner), { role: "admin" }),
      owner.patch(pathOf(owner), { status: "suspended" }),
      owner.delete(pathOf(owner)),
    ]);
  await owner.patch(pathOf(last), { role: "owner", status: "suspended" });
  expect(await stepDown()).toEqual(Array(3).fill("409 LAST_OWNER"));
  expect((await owner.post(`${team.path}/leave`)).outcome).toBe("409 LAST_OWNER");

  await owner.patch(pathOf(last), { status: "active" });
  expect(await stepDown()).toEqual(Array(3).fill("400 CANNOT_MANAGE_SELF"));
  expect((await owner.post(`${team.path}/leave`)).outcome).toBe("ok");
});

test("a transfer promotes the target and makes the caller an admin, in one audited step", async () => {
  expect((await owner.post(`${team.path}/transfer`, { userId: outsider.id })).outcome).toBe(
    "404 NOT_FOUND",
  );
  await owner.post(`${team.path}/transfer`, { userId: member.id });
  expect(await roles()).toEqual({ Owner: "admin", Admin: "admin", Member: "owner" });
  expect(await auditActions(team)).toEqual(["organization.create", "organization.transfer"]);
});

test("a refused part undoes the whole change, and a change to nothing records nothing", async () => {
  await owner.patch(pathOf(member), { status: "suspended" });
  withSettings({ DEFAULT_SEAT_LIMIT: 1 });
  expect((await owner.patch(pathOf(member), { role: "admin", status: "active" })).outcome).toBe(
    "409 SEAT_LIMIT_REACHED",
  );
  expect((await owner.patch(pathOf(member), { role: "king" })).outcome).toBe("400 BAD_ROLE");
  expect((await owner.patch(pathOf(member), { rol: "admin" })).body.message).toContain(
    "Unknown field: rol",
  );
  expect((await owner.patch(pathOf(member), { role: "member" })).body).toMatchObject({
    role: "member",
    status: "suspended",
  });
  expect(await auditActions(team)).toEqual(["organization.create", "member.suspend"]);
});

test("a custom role adds its permissions, and they go when it is changed or deleted", async () => {
  const id = await defineRole("Auditor", ["audit:read"]);
  const readLog = async () => (await member.get(`${team.path}/audit`)).body.items?.[0].action;
  await admin.patch(pathOf(member), { customRoleIds: [id] });
  expect(await readLog()).toBe("member.role.grant");

  await owner.patch(`${team.path}/roles/${id}`, { permissions: ["organization:update"] });
  expect(await readLog()).toBeUndefined();
  expect((await member.patch(team.path, { description: "Mine" })).outcome).toBe("ok");
  await owner.delete(`${team.path}/roles/${id}`);
  expect((await member.patch(team.path, { description: "Again" })).outcome).toBe("403 FORBIDDEN");
});

test("a custom role over people reaches plain members, and neither its equals nor admins", async () => {
  const [peer, plain] = await Promise.all([createUser("Peer"), createUser("Plain")]);
  await systemDb().member.createMany({
    data: [peer, plain].map(({ id }) => ({ organizationId: team.id, userId: id, role: "member" })),
  });
  const manager = await defineRole("Manager", [
    "member:update",
    "member:remove",
    "invitation:create",
  ]);
  const auditor = await defineRole("Auditor", ["audit:read"]);
  for (const holder of [member, peer])
    await owner.patch(pathOf(holder), { customRoleIds: [manager] });

  const refused = [
    member.delete(pathOf(peer)),
    member.delete(pathOf(admin)),
    member.patch(pathOf(plain), { role: "admin" }),
    member.patch(pathOf(plain), { customRoleIds: [manager] }),
    member.patch(pathOf(plain), { customRoleIds: [auditor] }),
    member.post(`${team.path}/invitations`, { email: newEmail(), role: "admin" }),
  ];
  expect(new Set(await outcomesOf(refused))).toEqual(new Set(["403 FORBIDDEN"]));
  expect((await member.post(`${team.path}/invitations`, { email: newEmail() })).outcome).toBe("ok");
  expect((await member.delete(pathOf(plain))).outcome).toBe("ok");
});

test("a custom role cannot hold an owner's permission, borrow a name, or cross organizations", async () => {
  const define = async (name, permissions) =>
    Object.keys((await owner.post(`${team.path}/roles`, { name, permissions })).body.fields);
  await defineRole("Auditor", ["audit:read"]);
  expect(await define("Deputy", ["organization:delete"])).toEqual(["permissions"]);
  expect(await define("Empty", [])).toEqual(["permissions"]);
  for (const name of ["ADMIN", "auditor"])
    expect(await define(name, ["audit:read"])).toEqual(["name"]);

  const other = await createTeam(owner);
  const { body: foreign } = await owner.post(`${other.path}/roles`, {
    name: "Foreign",
    permissions: ["audit:read"],
  });
  expect((await owner.patch(pathOf(member), { customRoleIds: [foreign.id] })).outcome).toBe(
    "400 BAD_ROLE",
  );
  expect((await owner.delete(`${team.path}/roles/${foreign.id}`)).outcome).toBe("404 NOT_FOUND");
});

test("the history carries each day's count forward", async () => {
  const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
  await systemDb().membershipDay.createMany({
    data: [
      [400, 7],
      [2, 9],
    ].map(([days, activeMembers]) => ({
      organizationId: team.id,
      day: daysAgo(days),
      activeMembers,
    })),
  });
  await owner.patch(pathOf(admin), { status: "suspended" });
  const { days } = (await member.get(`${team.path}/members/history?days=5`)).body;
  expect(days.map(({ activeMembers }) => activeMembers)).toEqual([7, 7, 9, 9, 2]);
});
