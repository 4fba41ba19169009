import { daysAgo } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import type { Tally } from "@roster/jobs/tally";
import { z } from "zod";
import { historyOf, RECORDING_SCHEDULE, recordFigure, shownDays } from "./daily-figures";
import { platformQuery } from "./gate";
import { queueHealth } from "./jobs";
import { mailLanes } from "./mail";

const ACTIVE_DAYS = 7;

/** By first session, since until then anyone may have typed the address. */
async function signUpsByDay() {
  const days = shownDays();
  return systemDb().$queryRaw<{ day: string; value: number }[]>`
    SELECT day, (
      SELECT count(*)::integer FROM "User" WHERE "onboardedAt" >= day::date AND "onboardedAt" < day::date + 1
    ) AS value FROM unnest(${days}::text[]) AS day ORDER BY day`;
}

function countActiveOrganizations() {
  const lastActiveAt = { gt: daysAgo(ACTIVE_DAYS) };
  return systemDb().organization.count({
    where: { deletedAt: null, members: { some: { lastActiveAt } } },
  });
}

async function outcomes(good: Tally, bad: Tally) {
  const [succeeded, failed] = await Promise.all([historyOf(good), historyOf(bad)]);
  return succeeded.map(({ day, value }, index) => ({
    day,
    value: value ?? 0,
    failed: failed[index]?.value ?? 0,
  }));
}

export const getOverview = platformQuery.handler(async () => {
  const db = systemDb();
  const [users, organizations, signUps, active] = await Promise.all([
    db.user.count({ where: { onboardedAt: { not: null } } }),
    db.organization.count({ where: { deletedAt: null } }),
    signUpsByDay(),
    countActiveOrganizations(),
  ]);
  return {
    users,
    organizations,
    signUps,
    activeDays: ACTIVE_DAYS,
    activeOrganizations: await historyOf("activeOrganizations", active),
  };
});

export const getHealth = platformQuery.handler(async () => {
  const [lanes, queue, mail, jobs] = await Promise.all([
    mailLanes(),
    queueHealth(),
    outcomes("mailSent", "mailFailed"),
    outcomes("jobsDone", "jobsFailed"),
  ]);
  return {
    mail: {
      days: mail,
      waiting: lanes.reduce((sum, { waiting }) => sum + waiting, 0),
      isHeld: lanes.some(({ hold }) => hold),
    },
    jobs: { days: jobs, ...queue },
  };
});

export const recordActivity = handleJob(
  defineJob({ name: "record_activity", payload: z.unknown(), schedule: RECORDING_SCHEDULE }),
  async () => recordFigure("activeOrganizations", await countActiveOrganizations()),
);
