import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { outcomesOf, restClient } from "@roster/testing/http";
import { createCast, createUser, newEmail, signedIn, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { platform } from "./router";

async function withRole(role) {
  const user = await createUser(`Platform${role}`);
  await systemDb().user.update({ where: { id: user.id }, data: { role } });
  return user;
}

const root = await withRole("admin");

test("every use case is 404 to all but admins, and developers get the diagnostics alone", async () => {
  const [developer, { owner }] = await Promise.all([withRole("developer"), createCast()]);
  for (const [name, useCase] of Object.entries(platform)) {
    const outcomes = await Promise.all(
      [visitor, owner, developer].map(async (caller) => (await caller.call(useCase, {})).outcome),
    );
    expect([name, ...outcomes]).toEqual([
      name,
      "404 NOT_FOUND",
      "404 NOT_FOUND",
      name === "listFailedJobs" ? "ok" : "404 NOT_FOUND",
    ]);
  }
});

test("a platform role opens no organization", async () => {
  expect((await root.get((await createCast()).team.path)).outcome).toBe("404 ORG_NOT_FOUND");
});

test("a ban ends every session at once", async () => {
  const user = await createUser();
  await root.call(platform.setBanned, { id: user.id, banned: true });
  expect((await user.get("/me")).status).toBe(401);
  await root.call(platform.setBanned, { id: user.id, banned: false });
  expect((await (await signedIn(user)).get("/me")).outcome).toBe("ok");
});

test("two admins demote each other at once: one is left", async () => {
  for (let round = 0; round < 10; round++) {
    const [a, b] = await Promise.all([withRole("admin"), withRole("admin")]);
    const demote = (by, { id }) => by.call(platform.setPlatformRole, { id, role: "user" });
    expect(await outcomesOf([demote(a, b), demote(b, a)])).toEqual(["404 NOT_FOUND", "ok"]);
  }
  expect((await root.call(platform.setBanned, { id: root.id, banned: true })).outcome).toBe(
    "400 CANNOT_MANAGE_SELF",
  );
});

test("an organization that the platform deactivates cannot activate itself", async () => {
  const { team, owner } = await createCast();
  await root.call(platform.setLocked, { id: team.id, locked: true });
  expect((await owner.patch(team.path, { status: "active" })).body.reason).toBe("lockedByPlatform");
  await root.call(platform.setLocked, { id: team.id, locked: false });
  expect((await owner.patch(team.path, { description: "Back" })).outcome).toBe("ok");
});

test("adding a member obeys the seat limit and is audited", async () => {
  const { team, owner, outsider } = await createCast();
  withSettings({ DEFAULT_SEAT_LIMIT: 4 });
  const add = ({ email }) => root.call(platform.addMemberTo, { id: team.id, email, role: "admin" });
  expect(await outcomesOf([add(outsider), add(await createUser())])).toEqual([
    "409 SEAT_LIMIT_REACHED",
    "ok",
  ]);
  expect((await add({ email: newEmail() })).body.reason).toBe("noSuchAccount");
  expect((await owner.get(`${team.path}/audit`)).body.items[0]).toMatchObject({
    action: "member.add",
    actor: { id: root.id },
  });
});

test("an impersonated session names both people, cannot change the account, and ends on time or with the admin's role", async () => {
  const [{ team, owner }, admin] = await Promise.all([createCast(), withRole("admin")]);
  expect((await admin.call(platform.impersonate, { id: root.id })).outcome).toBe("403 FORBIDDEN");
  await admin.call(platform.impersonate, { id: owner.id });
  const { id, token } = await systemDb().session.findFirst({ where: { impersonatedBy: admin.id } });
  const session = restClient({ authorization: `Bearer ${token}` });

  await session.patch(team.path, { description: "By support" });
  expect((await owner.get(`${team.path}/audit?limit=2`)).body.items).toMatchObject([
    { actor: { id: owner.id }, impersonator: { id: admin.id, name: admin.name } },
    { action: "platform.impersonate", actor: { id: admin.id }, target: { id: owner.id } },
  ]);
  expect((await session.patch("/me", { name: "Hijacked" })).body.reason).toBe(
    "notWhileImpersonating",
  );

  await systemDb().session.update({
    where: { id },
    data: { createdAt: new Date(Date.now() - 31 * 60_000) },
  });
  expect((await session.get("/me")).status).toBe(401);
  await systemDb().session.update({ where: { id }, data: { createdAt: new Date() } });
  await root.call(platform.setPlatformRole, { id: admin.id, role: "user" });
  expect((await session.get("/me")).status).toBe(401);
});

test("a failed job is listed without its payload, and can be retried", async () => {
  const [{ id }] = await sql(
    `SELECT id::text FROM graphile_worker.add_job('broken', '{"secret": "payload"}', max_attempts => 1)`,
  );
  await sql(
    "UPDATE graphile_worker._private_jobs SET attempts = 1, last_error = 'It broke' WHERE id = $1",
    [id],
  );
  const { body } = await root.call(platform.listFailedJobs);
  expect(body.items).toEqual([
    {
      id,
      task: "broken",
      attempts: 1,
      maxAttempts: 1,
      error: "It broke",
      failedAt: expect.any(Date),
    },
  ]);
  await root.call(platform.retryJob, { id });
  expect((await root.call(platform.listFailedJobs)).body.items[0].attempts).toBe(0);
});
