import { randomUUID } from "node:crypto";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { AccessModel } from "@roster/testing/access-model";
import { ban, createPlatformAdmin } from "@roster/testing/delegates";
import { identityClient, restClient } from "@roster/testing/http";
import { MembershipModel } from "@roster/testing/membership-model";
import {
  changeAddress,
  createTeam,
  createUser,
  KEY_SETTINGS,
  newEmail,
  signedIn,
} from "@roster/testing/people";
import { queuedMail } from "@roster/testing/queued-mail";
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

const root = await createPlatformAdmin();

/** Operations, and the things that they make, whose feature may have been removed. */
const NEEDS = {
  makeKey: "api-keys",
  key: "api-keys",
  addEndpoint: "webhooks",
  endpoint: "webhooks",
};
const isPossible = (name) => !NEEDS[name] || isInstalled(NEEDS[name]);
const KEY_OPENS = isInstalled("projects") ? "projects" : "audit";

const ACCESS_REQUESTS = {
  ...REQUESTS,
  makeKey: ({ actor, team }) => actor.post(`${team}/api-keys`, { name: "Key", ...KEY_SETTINGS }),
  // No worker runs here, so nothing is ever sent to it.
  addEndpoint: ({ actor, team }) =>
    actor.post(`${team}/webhooks`, { url: "https://hook.test", events: ["member.suspend"] }),
  async requestLink({ target: { email } }) {
    const { outcome } = await identityClient().post("/request-password-reset", { email });
    return { outcome, body: { url: (await queuedMail.lastTo(email)).text } };
  },
  removeAndRevoke: ({ actor, member }) => actor.delete(member, { revokeCredentials: true }),
  changeAddress: ({ target }) => changeAddress(target, newEmail(), queuedMail),
  ban: ({ target }) => ban(root, target),
  async unban({ target }) {
    const answer = await ban(root, target, false);
    Object.assign(target, await signedIn(target));
    return answer;
  },
};

/** So that there is something to lose from the first random step on. */
const OPENING = [1, 2].flatMap((person) => [
  { operation: "makeKey", actor: person, target: person },
  { operation: "addEndpoint", actor: person, target: person },
  {
    operation: "invite",
    actor: person,
    target: person + 3,
    role: person === 1 ? "admin" : "member",
  },
]);

/** Tries each thing as its holder would, without using it up. */
const WORKS = {
  key: async ({ key }, team) =>
    (await restClient({ authorization: `Bearer ${key}` }).get(`${team.path}/${KEY_OPENS}`))
      .outcome === "ok",
  link: async ({ url }) =>
    (await identityClient().get(url)).headers.get("location").includes("token="),
  endpoint: async ({ id }) =>
    (await systemDb().webhookEndpoint.findUnique({ where: { id } })).enabled,
};

const mcp = isInstalled("mcp") && (await import(`@roster/${"mcp"}/assistant.testing`));
const WITH_ASSISTANT = mcp ? [1, 2, 3] : [];

async function reachOfAssistant({ bearer }) {
  const answer = await mcp.post(bearer);
  if (answer.status === 401) return "nothing";
  return (await answer.text()).includes('"audit_list"') ? "audit" : "members";
}

/** All that people can do now, through what they hold or have made. */
async function reachOf(team, cast, things) {
  const invitations = await systemDb().invitation.findMany({
    where: { organizationId: team.id, status: "pending" },
  });
  return {
    sessions: await Promise.all(
      cast.map(async (person) => (await person.get(`${team.path}/audit?limit=1`)).outcome),
    ),
    things: await Promise.all(things.map(({ kind, ...thing }) => WORKS[kind](thing, team))),
    invitations: invitations
      .map(({ inviterId, role }) => `${cast.findIndex(({ id }) => id === inviterId)} ${role}`)
      .sort(),
  };
}

test("nobody can do, through anything they hold or made, what the rules no longer allow them", async () => {
  withSettings({ DEFAULT_SEAT_LIMIT: SEAT_LIMIT + 3, MCP_ENABLED: true });
  const accessStep = fc.record({
    operation: uniform(
      ...Object.keys(ACCESS_REQUESTS),
      "invite",
      "invite",
      "invite",
      "accept",
      "setRole",
      "setRole",
      "makeKey",
      "addEndpoint",
      "requestLink",
      "unban",
      "unban",
    ),
    actor: uniform(0, 0, 1, 1, 2, 2, 3),
    target: uniform(0, 1, 1, 2, 2, 3, 4, 4, 5),
    role: uniform("owner", "admin", "admin", "member", "member"),
  });
  const ended = new Set();

  await fc.assert(
    fc.asyncProperty(fc.array(accessStep, { minLength: 20, maxLength: 20 }), async (steps) => {
      const cast = await Promise.all(people.map(({ name }) => createUser(name)));
      const team = await createTeam(cast[0], {
        owner: [cast[1]],
        admin: [cast[2]],
        member: [cast[3]],
      });
      const model = new AccessModel(["owner", "owner", "admin", "member"], SEAT_LIMIT + 3);
      const invitationIds = new Map();
      const things = [];
      model.assistants = new Set(WITH_ASSISTANT);
      const assistants = await Promise.all(
        WITH_ASSISTANT.map((person) => mcp.connectAssistant(cast[person], team)),
      );
      const counts = () => ({
        invitation: model.pending.length,
        ...Object.fromEntries(
          Object.keys(WORKS).map((kind) => [
            kind,
            model.made.filter((each) => each.kind === kind && each.works).length,
          ]),
        ),
      });

      for (const step of [...OPENING, ...steps]) {
        const { operation, actor, target, role } = step;
        if (!isPossible(operation)) continue;
        const { outcome, body } = await ACCESS_REQUESTS[operation]({
          role,
          actor: cast[actor],
          target: cast[target],
          team: team.path,
          member: `${team.path}/members/${cast[target].id}`,
          invitation: `/invitations/${invitationIds.get(target) ?? randomUUID()}`,
        });
        const before = counts();
        expect(outcome, JSON.stringify(step)).toBe(model[operation](step) ?? "ok");
        for (const [kind, count] of Object.entries(counts()))
          if (count < before[kind]) ended.add(`${operation} ${kind}`);
        if (operation === "invite" && outcome === "ok") invitationIds.set(target, body.id);
        if (operation === "changeAddress" && outcome === "ok") invitationIds.delete(target);
        if (model.made.length > things.length)
          things.push({ ...body, kind: model.made.at(-1).kind });

        const reach = model.reachOfAssistants(WITH_ASSISTANT);
        expect(await Promise.all(assistants.map(reachOfAssistant)), JSON.stringify(step)).toEqual(
          reach,
        );
        if (reach.includes("nothing")) ended.add("assistant");
        expect(await reachOf(team, cast, things), JSON.stringify(step)).toEqual({
          sessions: cast.map((_, person) => model.gate(person, "admin") ?? "ok"),
          things: model.made.map(({ works }) => works),
          invitations: model.pending.map(([, { inviter, role }]) => `${inviter} ${role}`).sort(),
        });
      }
    }),
    { seed: 4, numRuns: 12, endOnFailure: true },
  );

  expect([...ended]).toEqual(
    expect.arrayContaining([
      ...["key", "endpoint", "link", "invitation"].filter(isPossible).map((kind) => `ban ${kind}`),
      ...["key", "endpoint"].filter(isPossible).map((kind) => `removeAndRevoke ${kind}`),
      ...(mcp ? ["assistant"] : []),
      "changeAddress link",
      "setRole invitation",
    ]),
  );
});
