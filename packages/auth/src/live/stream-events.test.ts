import { sql } from "@roster/testing/database";
import { listen } from "@roster/testing/event-stream";
import { identityClient } from "@roster/testing/http";
import { createCast, createTeam, newEmail } from "@roster/testing/people";
import { expect, test } from "vitest";

test("each viewer hears what they may see, with no data, and nothing of other organizations", async () => {
  const { team, owner, admin, member } = await createCast();
  const other = await createTeam(owner);
  const [asAdmin, asMember, elsewhere] = await Promise.all([
    listen(admin, team),
    listen(member, team),
    listen(owner, other),
  ]);
  const email = newEmail();
  await owner.post(`${team.path}/invitations`, { email });
  await owner.patch(other.path, { description: "Marks the end of the test for this stream" });

  await expect.poll(asAdmin.topics).toEqual(["audit", "invitation"]);
  await expect.poll(asMember.topics).toEqual(["invitation"]);
  await expect.poll(elsewhere.topics).toEqual(["audit", "organization"]);
  expect(JSON.stringify(asAdmin.events)).not.toContain(email);
});

test("a demoted viewer is told their new role, and no longer hears of the audit log", async () => {
  const { team, owner, admin } = await createCast();
  const stream = await listen(admin, team);
  await owner.patch(`${team.path}/members/${admin.id}`, { role: "member" });
  await expect
    .poll(() => stream.events.at(-1))
    .toMatchObject({ type: "changed", role: "member", topics: ["member"] });
});

test.each([
  ["is removed", ({ team, owner, member }) => owner.delete(`${team.path}/members/${member.id}`)],
  [
    "is suspended",
    ({ team, owner, member }) =>
      owner.patch(`${team.path}/members/${member.id}`, { status: "suspended" }),
  ],
  ["loses the organization", ({ team, owner }) => owner.delete(team.path)],
  [
    "has signed out",
    async ({ team, owner, member }) => {
      await identityClient(member.headers).post("/sign-out", {});
      await owner.patch(team.path, { description: "Not for them" });
    },
  ],
])("the stream of a viewer who %s says so and ends", async (_how, end) => {
  const cast = await createCast();
  const stream = await listen(cast.member, cast.team);
  await end(cast);
  await expect.poll(() => stream.hasEnded).toBe(true);
  expect(stream.events.map(({ type }) => type)).toEqual(["ready", "revoked"]);
});

test("losing the database connection ends the stream rather than silencing it, and a new one works", async () => {
  const { team, owner } = await createCast();
  const first = await listen(owner, team);
  await sql(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'",
  );
  await expect.poll(() => first.hasEnded).toBe(true);

  const second = await listen(owner, team);
  await owner.patch(team.path, { description: "Back" });
  await expect.poll(second.topics).toContain("organization");
});
