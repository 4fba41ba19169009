import { isInstalled } from "@roster/config/features";
import { withTenant } from "@roster/db";
import { sql } from "@roster/testing/database";
import { listen } from "@roster/testing/event-stream";
import { listAll, outcomesOf } from "@roster/testing/http";
import { createCast, createKey, createTeam, createUser } from "@roster/testing/people";
import { beforeEach, describe, expect, test } from "vitest";

const { owner, admin, member: author, outsider } = await createCast();
const [friend, bystander] = await Promise.all([createUser("Friend"), createUser("Bystander")]);
let team;
let open;
let shared;
let secret;

const create = (input, by = author) => by.post(`${team.path}/projects`, input);
const pathOf = ({ id }) => `${team.path}/projects/${id}`;
const seenBy = async (user) =>
  (await listAll(user, `${team.path}/projects`)).map(({ name }) => name).sort();
const bypassingGate = (user, work) =>
  withTenant({ organizationId: team.id, userId: user.id }, work);

beforeEach(async () => {
  team = await createTeam(owner, { admin: [admin], member: [author, friend, bystander] });
  ({ body: open } = await create({ name: "Open" }));
  ({ body: shared } = await create({ name: "Shared", sharedWith: [friend.id] }));
  ({ body: secret } = await create({ name: "Private", visibility: "private" }));
});

test("each person sees what is open, shared with them or their own, also with the gate bypassed", async () => {
  const all = ["Open", "Private", "Shared"];
  for (const [user, names] of [
    [author, all],
    [admin, all],
    [friend, ["Open", "Shared"]],
    [bystander, ["Open"]],
    ...(isInstalled("api-keys") ? [[await createKey(owner, team), ["Open"]]] : []),
  ]) {
    expect(await seenBy(user)).toEqual(names);
    expect(
      (await bypassingGate(user, (db) => db.project.findMany())).map(({ name }) => name).sort(),
    ).toEqual(names);
  }
  const attempts = [
    friend.get(pathOf(secret)),
    friend.patch(pathOf(secret), { name: "x" }),
    friend.delete(pathOf(secret)),
  ];
  expect(await outcomesOf(attempts)).toEqual(Array(3).fill("404 NOT_FOUND"));
});

test("whoever sees a project edits its text; its owner or an admin shares and deletes it", async () => {
  expect((await friend.patch(pathOf(shared), { description: "Notes" })).body).toMatchObject({
    description: "Notes",
    visibility: "shared",
  });
  const attempts = [
    friend.patch(pathOf(shared), { visibility: "organization" }),
    friend.patch(pathOf(shared), { sharedWith: [friend.id, bystander.id] }),
    friend.delete(pathOf(shared)),
  ];
  expect(await outcomesOf(attempts)).toEqual(Array(3).fill("403 FORBIDDEN"));

  expect((await admin.patch(pathOf(shared), { visibility: "private" })).body.sharedWith).toEqual(
    [],
  );
  expect(await seenBy(friend)).toEqual(["Open"]);
});

test("the database refuses the same, and an update with no `where` reaches only what is visible", async () => {
  await expect(
    bypassingGate(friend, (db) => db.project.updateMany({ data: { ownerId: friend.id } })),
  ).rejects.toThrow("only its owner");
  await expect(
    bypassingGate(friend, (db) =>
      db.projectShare.createMany({ data: { projectId: secret.id, userId: friend.id } }),
    ),
  ).rejects.toThrow("row-level");
  expect(await bypassingGate(friend, (db) => db.project.deleteMany())).toEqual({ count: 0 });
  expect(
    await bypassingGate(bystander, (db) => db.$executeRaw`UPDATE "Project" SET name = 'x'`),
  ).toBe(1);
});

test("only active members of this organization can be shared with", async () => {
  await admin.patch(`${team.path}/members/${bystander.id}`, { status: "suspended" });
  for (const { id } of [outsider, bystander]) {
    expect((await create({ name: "x", sharedWith: [id] })).body.fields).toHaveProperty(
      "sharedWith",
    );
    await expect(
      bypassingGate(author, (db) =>
        db.projectShare.createMany({ data: { projectId: shared.id, userId: id } }),
      ),
    ).rejects.toThrow("row-level");
  }
  expect(await seenBy(admin)).toHaveLength(3);
});

test("an insert is stamped with the organization, and cannot name or refer to another", async () => {
  const other = await createTeam(outsider);
  const stamped = await bypassingGate(author, (db) =>
    db.project.create({ data: { name: "Stamped" } }),
  );
  expect(stamped.organizationId).toBe(team.id);
  await expect(
    bypassingGate(author, (db) =>
      db.project.createMany({ data: { name: "x", organizationId: other.id } }),
    ),
  ).rejects.toThrow("row-level");
  await expect(
    sql('INSERT INTO "ProjectShare" VALUES ($1, $2, $3)', [other.id, open.id, outsider.id]),
  ).rejects.toThrow("foreign key");
  await expect(
    sql('UPDATE "Project" SET "ownerId" = $1 WHERE id = $2', [outsider.id, open.id]),
  ).rejects.toThrow("foreign key");
});

test("a stream hears of a project only if its viewer can see it, or just could", async () => {
  const [ofFriend, ofBystander] = await Promise.all([
    listen(friend, team),
    listen(bystander, team),
  ]);
  await author.patch(pathOf(shared), { visibility: "private" });
  await owner.patch(team.path, { description: "Comes after it" });
  await expect.poll(ofFriend.topics).toEqual(["organization", "project"]);
  await expect.poll(ofBystander.topics).toEqual(["organization"]);
});

describe("when the author goes", () => {
  const remove = (choice, by = admin) => by.delete(`${team.path}/members/${author.id}`, choice);
  const owners = async () =>
    (await listAll(owner, `${team.path}/projects`)).map((project) => project.owner?.name ?? null);
  const recorded = async () => (await owner.get(`${team.path}/audit`)).body.items[0].after;

  test.each([
    ["keep", () => remove(), [null, null, null]],
    ["keep", () => author.post(`${team.path}/leave`), [null, null, null]],
    [
      "transfer",
      () => remove({ resources: "transfer", transferTo: bystander.id }),
      Array(3).fill("Bystander"),
    ],
    ["delete", () => admin.delete(`${team.path}/members/${author.id}?resources=delete`), []],
  ])("the choice to %s is carried out and recorded (%#)", async (resources, go, expected) => {
    await go();
    expect(await owners()).toEqual(expected);
    expect(await recorded()).toMatchObject({ resources });
  });

  test("a project outlives its owner's account", async () => {
    const passer = await createUser("Passer");
    await sql(
      `INSERT INTO "Member" (id, "organizationId", "userId", role) VALUES ($2, $1, $2, 'member')`,
      [team.id, passer.id],
    );
    const { body } = await create({ name: "Orphan", visibility: "private" }, passer);
    await sql('DELETE FROM "Organization" WHERE "creatorId" = $1', [passer.id]);
    await sql('DELETE FROM "User" WHERE id = $1', [passer.id]);
    expect((await admin.get(pathOf(body))).body).toMatchObject({
      owner: null,
      visibility: "private",
    });
  });

  test("a bad heir, or a remover who cannot reach everything, changes nothing", async () => {
    for (const transferTo of [undefined, outsider.id, author.id]) {
      expect((await remove({ resources: "transfer", transferTo })).body.fields).toHaveProperty(
        "transferTo",
      );
    }
    const { body: role } = await owner.post(`${team.path}/roles`, {
      name: "Remover",
      permissions: ["member:remove"],
    });
    await owner.patch(`${team.path}/members/${friend.id}`, { customRoleIds: [role.id] });
    expect((await remove({ resources: "transfer", transferTo: friend.id }, friend)).outcome).toBe(
      "403 FORBIDDEN",
    );
    expect(await owners()).toEqual(Array(3).fill("Member"));
  });
});
