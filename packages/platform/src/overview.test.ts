import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { sql } from "@roster/testing/database";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { createUser, newEmail } from "@roster/testing/people";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { recordActivity } from "./overview";
import { platform } from "./router";

const mail = await useMail();
const root = await createPlatformAdmin();
const read = async (useCase, input) => (await root.call(useCase, input)).body;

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
  await root.call(platform.endSessions, { id: (await createUser()).id, reason: "Lost phone" });
  await mail.drain();
  await expect.poll(() => today("mail")).toMatchObject({ value: 1, failed: 0 });

  await enqueue(systemDb(), { name: "send_mail", maxAttempts: 1 }, [{ broken: true }]);
  await enqueue(systemDb(), { name: "nobody_runs_this" }, [{}], new Date(Date.now() - 120_000));
  await expect.poll(() => today("jobs")).toMatchObject({ failed: 1 });
  const { jobs } = await read(platform.getHealth);
  expect(jobs).toMatchObject({ failed: 1, due: 1 });
  expect(jobs.longestWait).toBeGreaterThanOrEqual(120);
});
