import { systemDb } from "@roster/db/system";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { createCast, newEmail } from "@roster/testing/people";
import { expect, test } from "vitest";
import { platform } from "./router";

const root = await createPlatformAdmin();
const read = async (useCase, input) => (await root.call(useCase, input)).body;

test("the pages show memberships, seats and history, and no secret or anything that a change was about", async () => {
  const { team, owner, member } = await createCast();
  const invitee = newEmail();
  await owner.post(`${team.path}/invitations`, { email: invitee, role: "member" });
  const organization = await read(platform.getOrganization, team);
  expect(organization).toMatchObject({ seats: { used: 4 }, creator: { id: owner.id } });
  const { items: activity } = await read(platform.listOrganizationActivity, {
    organizationId: team.id,
  });
  expect(activity).toContainEqual(
    expect.objectContaining({ action: "member.invite", actorName: "Owner" }),
  );

  const of = { of: "organizationId", id: team.id, limit: 2 };
  const first = await read(platform.listMemberships, of);
  const second = await read(platform.listMemberships, { ...of, cursor: first.nextCursor });
  expect([...first.items, ...second.items].map(({ role }) => role).sort()).toEqual([
    "admin",
    "member",
    "owner",
  ]);
  const { items: own } = await read(platform.listMemberships, { of: "userId", id: member.id });
  expect(own.map(({ organization: { name } }) => name)).toEqual([
    "Member's Organization",
    team.name,
  ]);

  const shown = JSON.stringify([organization, activity, await read(platform.getUser, owner)]);
  for (const hidden of [invitee, owner.headers.authorization.slice(7)])
    expect(shown).not.toContain(hidden);
  for (const page of [platform.getUser, platform.getOrganization])
    expect((await read(page, { id: "\0" })).code).toBe("NOT_FOUND");
});

test("a search follows a new name", async () => {
  const { team, owner } = await createCast();
  await owner.patch("/me", { name: "Zoë Åkesson" });
  await owner.patch(team.path, { name: "Crème Brûlée" });
  expect((await read(platform.searchUsers, { q: "zoe akes" })).items).toMatchObject([
    { id: owner.id },
  ]);
  expect((await read(platform.searchOrganizations, { q: "creme" })).items).toMatchObject([
    { id: team.id },
  ]);
});

test("an id finds its user, and a deleted organization is found by its id or slug", async () => {
  const { team, owner } = await createCast();
  expect((await read(platform.searchUsers, { q: owner.id })).items).toMatchObject([
    { id: owner.id },
  ]);
  await systemDb().organization.update({ where: { id: team.id }, data: { deletedAt: new Date() } });
  for (const q of [team.id, team.slug])
    expect((await read(platform.searchOrganizations, { q })).items).toMatchObject([
      { id: team.id, isDeleted: true },
    ]);
});
