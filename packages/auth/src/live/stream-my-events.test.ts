import { handleRest } from "@roster/api/rest";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { listen, readEvents } from "@roster/testing/event-stream";
import { identityClient, ORIGIN } from "@roster/testing/http";
import { createCast, createTeam, newEmail } from "@roster/testing/people";
import { expect, test } from "vitest";

async function listenTo({ id, headers }, teams) {
  const url = `${ORIGIN}/api/v1/me/events?userId=${id}&organizationIds=${teams.map(({ id }) => id)}`;
  const stream = await readEvents((signal) => handleRest(new Request(url, { headers, signal })));
  const of = (team) => () => stream.events.filter((event) => event.organizationId === team.id);
  await expect.poll(() => stream.events.length).toBe(teams.length);
  return Object.assign(stream, { of });
}

test("each organization's events follow the role held there, and end by themselves", async () => {
  const { team, owner, admin, outsider } = await createCast();
  const other = await createTeam(owner, { member: [admin] });
  const foreign = await createTeam(outsider);
  const stream = await listenTo(admin, [team, other, foreign, { id: "unknown" }]);

  await outsider.patch(foreign.path, { description: "Not for them" });
  await owner.post(`${team.path}/invitations`, { email: newEmail() });
  await expect
    .poll(() => stream.of(team)()[1])
    .toMatchObject({ role: "admin", topics: ["audit", "invitation"] });
  await owner.delete(`${team.path}/members/${admin.id}`);
  await expect.poll(() => stream.of(team)().at(-1).type).toBe("revoked");
  await owner.post(`${other.path}/invitations`, { email: newEmail() });
  await expect
    .poll(() => stream.of(other)()[1])
    .toMatchObject({ role: "member", topics: ["invitation"] });

  for (const { id } of [foreign, { id: "unknown" }])
    expect(stream.of({ id })()).toEqual([{ organizationId: id, type: "revoked" }]);
  await owner.delete(other.path);
  await expect.poll(() => stream.hasEnded).toBe(true);
});

test("the stream ends with its session, and says only that", async () => {
  const { team, owner, member } = await createCast();
  const stream = await listenTo(member, [team]);
  await identityClient(member.headers).post("/sign-out", {});
  await owner.patch(team.path, { description: "Not for them" });
  await expect.poll(() => stream.hasEnded).toBe(true);
  expect(stream.events.map(({ type }) => type)).toEqual(["ready", "signedOut"]);
});

test("another user's session is refused, and so is a list that is malformed or too long", async () => {
  const { team, owner, member } = await createCast();
  const outcome = async (query) => (await member.get(`/me/events?${query}`)).outcome;
  expect(await outcome(`userId=${owner.id}&organizationIds=${team.id}`)).toBe("401 UNAUTHORIZED");
  for (const ids of ["", "a,,b", "%00", [...Array(201).keys()]])
    expect(await outcome(`organizationIds=${ids}`)).toBe("400 BAD_REQUEST");
});

test.runIf(isInstalled("sso")).each([
  ["one organization's", listen],
  ["the shared", (user, team) => listenTo(user, [team])],
])("%s stream ends for someone who turns off the two-factor it requires", async (_kind, open) => {
  const { team, owner, member } = await createCast();
  const setTwoFactor = ({ id }, twoFactorEnabled) =>
    systemDb().user.update({ where: { id }, data: { twoFactorEnabled } });
  await Promise.all([setTwoFactor(owner, true), setTwoFactor(member, true)]);
  const data = { requiresTwoFactor: true };
  await systemDb().organization.update({ where: { id: team.id }, data });
  const stream = await open(member, team);

  await setTwoFactor(member, false);
  await owner.patch(team.path, { description: "Not for them" });
  await expect.poll(() => stream.events.length).toBe(2);
  expect(stream.events[1].type).toBe("revoked");
});

test("one organization's stream does not name it, as released", async () => {
  const { team, member } = await createCast();
  const { events } = await listen(member, team);
  expect(Object.keys(events[0])).toEqual(["type", "topics", "role", "permissions"]);
});
