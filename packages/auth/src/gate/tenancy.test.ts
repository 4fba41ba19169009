import { isInstalled } from "@roster/config/features";
import { sql } from "@roster/testing/database";
import { outcomesOf } from "@roster/testing/http";
import { createUser, newEmail } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { beforeEach, expect, test } from "vitest";

const NOT_OFFERED = "501 ORG_NOT_CONFIGURED";
const meOf = async (user) => (await user.get("/me")).body;
beforeEach(() => sql('DELETE FROM "Organization"'));

test("single: of several first users one owns the organization, and the others wait for an answer", async () => {
  withSettings({ TENANCY_MODE: "single", DEFAULT_SEAT_LIMIT: 2 });
  const users = await Promise.all(Array.from({ length: 4 }, () => createUser()));
  const states = await Promise.all(users.map(meOf));
  const waiting = users.filter((_, index) => states[index].awaitsApproval);
  const owner = users.find((user) => !waiting.includes(user));
  const [{ id, role }] = states.flatMap(({ organizations }) => organizations);
  const path = `/organizations/${id}`;
  expect([
    role,
    waiting.length,
    (await owner.get(`${path}/join-requests`)).body.items.length,
  ]).toEqual(["owner", 3, 3]);
  expect((await waiting[0].get(`${path}/members`)).outcome).toBe("404 ORG_NOT_FOUND");

  await owner.delete(`${path}/join-requests/${waiting[2].id}`);
  const approvals = waiting.map((user) => owner.post(`${path}/join-requests/${user.id}/approve`));
  expect(await outcomesOf(approvals)).toEqual(["404 NOT_FOUND", "409 SEAT_LIMIT_REACHED", "ok"]);
  expect(
    await outcomesOf([owner.post("/organizations", { name: "Second" }), owner.delete(path)]),
  ).toEqual([NOT_OFFERED, NOT_OFFERED]);
});

test("single: an invited person does not wait, and gets no organization of their own", async () => {
  withSettings({ TENANCY_MODE: "single" });
  const owner = await createUser();
  const { activeOrganizationId } = await meOf(owner);
  const { body } = await owner.post(`/organizations/${activeOrganizationId}/invitations`, {
    email: newEmail(),
  });
  const invitee = await createUser("Invitee", body.email);
  expect((await meOf(invitee)).awaitsApproval).toBe(false);
  await invitee.post(`/invitations/${body.id}/accept`);
  expect((await meOf(invitee)).organizations).toMatchObject([
    { id: activeOrganizationId, role: "member" },
  ]);
});

test("personal: each user has a workspace, and team routes answer 501", async () => {
  withSettings({ TENANCY_MODE: "personal" });
  const user = await createUser();
  const path = `/organizations/${(await meOf(user)).activeOrganizationId}`;
  const team = [
    user.post("/organizations", { name: "Team" }),
    user.get(`${path}/members`),
    user.post(`${path}/invitations`, { email: newEmail() }),
    user.post(`${path}/leave`),
    user.post(`${path}/transfer`, { userId: "x" }),
    ...(isInstalled("sso") ? [user.get(`${path}/sso`)] : []),
    user.delete(path),
    user.post("/invitations/1/accept"),
  ];
  expect(new Set(await outcomesOf(team))).toEqual(new Set([NOT_OFFERED]));
  expect((await user.patch(path, { name: "My space" })).outcome).toBe("ok");
});
