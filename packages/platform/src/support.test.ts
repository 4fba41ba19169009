import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { sql } from "@roster/testing/database";
import { createPlatformAdmin, impersonated } from "@roster/testing/delegates";
import { outcomesOf } from "@roster/testing/http";
import { createCast, createUser, newEmail, signedIn } from "@roster/testing/people";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { recordActivity } from "./overview";
import { platform } from "./router";

const mail = await useMail();
const root = await createPlatformAdmin();
const read = async (useCase, input) => (await root.call(useCase, input)).body;
const logOf = async ({ id }) => (await read(platform.listPlatformEvents, { targetId: id })).items;
const reason = "Ticket 42";

async function withTwoFactor() {
  const user = await createUser();
  await systemDb().user.update({
    where: { id: user.id },
    data: { twoFactorEnabled: true, twoFactors: { create: { secret: "s", backupCodes: "b" } } },
  });
  return user;
}

test("ending sessions ends each of them, tells the person, and keeps the reason from them", async () => {
  const user = await createUser();
  const sessions = [user, await signedIn(user), await impersonated(user, root)];
  await root.call(platform.endSessions, { id: user.id, reason });
  expect(await outcomesOf(sessions.map((each) => each.get("/me")))).toEqual(
    Array(3).fill("401 UNAUTHORIZED"),
  );

  const [notice] = await mail.allTo(user.email);
  expect(notice.subject).toContain("Support signed you out everywhere");
  expect(notice.text).not.toMatch(/Ticket|If that was you/);
  const history = (await (await signedIn(user)).get("/me/security-history")).body.items;
  expect(history).toContainEqual(
    expect.objectContaining({ type: "sessionsEnded", subject: "Root", ipAddress: null }),
  );
  expect(await logOf(user)).toMatchObject([{ action: "endSessions", actorId: root.id, reason }]);
});

test("two admins reset two-factor at once: it is done, mailed and logged once", async () => {
  const [user, other] = [await withTwoFactor(), await createPlatformAdmin()];
  const resets = [root, other].map((by) =>
    by.call(platform.resetTwoFactor, { id: user.id, reason }),
  );
  expect(await outcomesOf(resets)).toEqual(["400 BAD_REQUEST", "ok"]);
  expect(await read(platform.getUser, user)).toMatchObject({
    twoFactorEnabled: false,
    sessions: 0,
  });
  expect(await systemDb().twoFactor.count({ where: { userId: user.id } })).toBe(0);
  expect(await mail.allTo(user.email)).toMatchObject([
    { text: expect.stringContaining("set it up again") },
  ]);
  expect(await logOf(user)).toMatchObject([{ action: "resetTwoFactor", reason }]);
});

test("neither works without a reason or on oneself, and a reset needs a recent sign-in", async () => {
  const user = await withTwoFactor();
  for (const action of [platform.endSessions, platform.resetTwoFactor]) {
    expect((await read(action, { id: user.id, reason: " " })).fields).toHaveProperty("reason");
    expect((await read(action, { id: root.id, reason })).code).toBe("CANNOT_MANAGE_SELF");
  }
  const idle = await createPlatformAdmin();
  await systemDb().session.updateMany({
    where: { userId: idle.id },
    data: { createdAt: new Date(0) },
  });
  expect((await idle.call(platform.resetTwoFactor, { id: user.id, reason })).body.reason).toBe(
    "signInAgain",
  );
  expect([(await user.get("/me")).outcome, await logOf(user)]).toEqual(["ok", []]);
});

test("the older actions log a reason too, if one is given", async () => {
  const { team, member, outsider } = await createCast();
  await root.call(platform.setPlatformRole, { id: member.id, role: "developer", reason });
  await root.call(platform.setBanned, { id: member.id, banned: true, reason });
  await root.call(platform.setBanned, { id: member.id, banned: false, reason: "" });
  await root.call(platform.addMemberTo, {
    id: team.id,
    email: outsider.email,
    role: "member",
    reason,
  });
  await root.call(platform.setLocked, { id: team.id, locked: true, reason });
  const reasons = [...(await logOf(member)), ...(await logOf(team))].map((event) => event.reason);
  expect(reasons).toEqual([null, reason, reason, reason, reason]);
});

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

test("the overview counts first sessions by day, and keeps each day's active organizations", async () => {
  const before = await read(platform.getOverview);
  const [earlier, active] = [await createUser(), await createUser()];
  await systemDb().user.create({ data: { name: "Unverified", email: newEmail() } });
  await sql(`UPDATE "User" SET "onboardedAt" = "onboardedAt" - interval '3 days' WHERE id = $1`, [
    earlier.id,
  ]);
  await sql(`UPDATE "Member" SET "lastActiveAt" = app.now() - interval '8 days'`);
  await active.get(`/organizations/${(await active.get("/me")).body.activeOrganizationId}/members`);
  await expect
    .poll(async () => (await read(platform.getOverview)).activeOrganizations.at(-1).value)
    .toBe(1);

  await enqueue(systemDb(), recordActivity.job, [{}]);
  await mail.drain();
  await sql(`UPDATE "DailyFigure" SET day = day - 2 WHERE name = 'activeOrganizations'`);
  const after = await read(platform.getOverview);
  expect(after.users - before.users).toBe(2);
  const gained = after.signUps.map(({ value }, index) => value - before.signUps[index].value);
  expect(gained.slice(-5)).toEqual([0, 1, 0, 0, 1]);
  expect(after.activeOrganizations.slice(-4).map(({ value }) => value)).toEqual([null, 1, null, 1]);
});

test("the overview counts mail that went and jobs that failed, and sees a job that nobody picks up", async () => {
  const today = async (part) => (await read(platform.getHealth))[part].days.at(-1);
  await mail.drain();
  await expect.poll(() => today("mail")).toMatchObject({ value: mail.delivered.length, failed: 0 });

  await enqueue(systemDb(), { name: "send_mail", maxAttempts: 1 }, [{ broken: true }]);
  await enqueue(systemDb(), { name: "nobody_runs_this" }, [{}], new Date(Date.now() - 120_000));
  await expect.poll(() => today("jobs")).toMatchObject({ failed: 1 });
  const { jobs } = await read(platform.getHealth);
  expect(jobs).toMatchObject({ failed: 1, due: 1 });
  expect(jobs.longestWait).toBeGreaterThanOrEqual(120);
});

test("retries and approvals are logged too, and a reason must have words", async () => {
  const [{ id }] = await sql(
    "SELECT id::text FROM graphile_worker.add_job('stuck', run_at => now() + interval '1 day')",
  );
  await root.call(platform.retryJob, { id, reason });
  await sql("SELECT FROM graphile_worker.complete_jobs(ARRAY[$1::bigint])", [id]);
  await root.call(platform.retryMail);
  await root.call(platform.approveSignUp, { email: newEmail(), reason });
  expect((await read(platform.listPlatformEvents, { limit: 3 })).items).toMatchObject([
    { action: "approveSignUp", reason },
    { action: "retryMail" },
    { action: "retryJob", targetName: "stuck", reason },
  ]);
  const blank = { id: (await createUser()).id, reason: "\u200b" };
  expect((await read(platform.endSessions, blank)).fields.reason).toMatch(/a few words/);
});

test("an old session cannot make an admin, who could then reset two-factor for it", async () => {
  const [stale, { id }] = [await createPlatformAdmin(), await createUser()];
  await systemDb().session.updateMany({
    where: { userId: stale.id },
    data: { createdAt: new Date(0) },
  });
  expect((await stale.call(platform.setPlatformRole, { id, role: "admin" })).outcome).toMatch(
    /^403/,
  );
  expect((await read(platform.getUser, { id })).role).toBe("user");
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
