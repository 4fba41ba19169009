import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { createPlatformAdmin, impersonated } from "@roster/testing/delegates";
import { outcomesOf } from "@roster/testing/http";
import { createCast, createUser, newEmail, signedIn } from "@roster/testing/people";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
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

test("routine actions log a reason too, if one is given", async () => {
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
