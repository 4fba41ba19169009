import { randomUUID } from "node:crypto";
import { systemDb } from "@roster/db/system";
import { MembershipModel } from "@roster/testing/membership-model";
import { createTeam, createUser } from "@roster/testing/people";
import { brokenRules } from "@roster/testing/rules";
import { withSettings } from "@roster/testing/settings";
import fc from "fast-check";
import { expect, test } from "vitest";

const SEAT_LIMIT = 5;
const people = await Promise.all(
  Array.from({ length: 6 }, (_, number) => createUser(`Person${number}`)),
);

/** How each operation of the model is asked of the API. */
const REQUESTS = {
  setRole: ({ actor, member, role }) => actor.patch(member, { role }),
  suspend: ({ actor, member }) => actor.patch(member, { status: "suspended" }),
  reinstate: ({ actor, member }) => actor.patch(member, { status: "active" }),
  remove: ({ actor, member }) => actor.delete(member),
  leave: ({ actor, team }) => actor.post(`${team}/leave`),
  transfer: ({ actor, team, target }) => actor.post(`${team}/transfer`, { userId: target.id }),
  invite: ({ actor, team, target, role }) =>
    actor.post(`${team}/invitations`, { email: target.email, role }),
  revoke: ({ actor, team, invitation }) => actor.delete(`${team}${invitation}`),
  accept: ({ target, invitation }) => target.post(`${invitation}/accept`),
  decline: ({ target, invitation }) => target.post(`${invitation}/decline`),
};

const uniform = (...values) => fc.noBias(fc.constantFrom(...values));
const step = fc.record({
  // Weighted towards what keeps an organization alive, so that long sequences stay interesting.
  operation: uniform(
    ...Object.keys(REQUESTS),
    "invite",
    "invite",
    "invite",
    "accept",
    "setRole",
    "reinstate",
  ),
  actor: uniform(0, 0, 0, 1, 1, 2, 3, 4, 5),
  target: uniform(0, 1, 2, 3, 4, 4, 5, 5),
  role: uniform("owner", "admin", "member", "member"),
});

async function storedState(team) {
  const where = { organizationId: team.id };
  const members = await systemDb().member.findMany({ where });
  const pending = await systemDb().invitation.findMany({ where: { ...where, status: "pending" } });
  return {
    members: new Map(
      members.map(({ userId, role, status }) => [
        people.findIndex(({ id }) => id === userId),
        { role, status },
      ]),
    ),
    invited: new Map(
      pending.map(({ email, role }) => [
        people.findIndex((person) => person.email === email),
        role,
      ]),
    ),
  };
}

test("random operations by random people give the outcomes and the state that the model does", async () => {
  withSettings({ DEFAULT_SEAT_LIMIT: SEAT_LIMIT });
  const seen = new Set();

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
      const team = await createTeam(people[0], {
        admin: [people[1]],
        member: [people[2], people[3]],
      });
      const model = new MembershipModel(["owner", "admin", "member", "member"], SEAT_LIMIT);
      const invitationIds = new Map();

      for (const step of steps) {
        const { operation, actor, target, role } = step;
        const { outcome, body } = await REQUESTS[operation]({
          role,
          actor: people[actor],
          target: people[target],
          team: team.path,
          member: `${team.path}/members/${people[target].id}`,
          invitation: `/invitations/${invitationIds.get(target) ?? randomUUID()}`,
        });
        expect(outcome, JSON.stringify(step)).toBe(model[operation](step) ?? "ok");
        seen.add(outcome === "ok" ? operation : body.code);
        if (operation === "invite" && outcome === "ok") invitationIds.set(target, body.id);
        expect(await storedState(team)).toEqual({
          members: model.members,
          invited: new Map(model.pending.map(([person, invitation]) => [person, invitation.role])),
        });
      }
      expect(await brokenRules(team, { seatLimit: SEAT_LIMIT })).toEqual([]);
    }),
    { seed: 4, numRuns: 25, endOnFailure: true },
  );

  // The sequences must reach every operation and guard, or agreeing would prove little.
  const guards = [
    "LAST_OWNER",
    "CANNOT_MANAGE_SELF",
    "SEAT_LIMIT_REACHED",
    "FORBIDDEN",
    "ALREADY_MEMBER",
    "INVITE_REVOKED",
  ];
  expect([...seen]).toEqual(expect.arrayContaining([...Object.keys(REQUESTS), ...guards]));
});
