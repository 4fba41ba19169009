import { daysAgo } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { historyOf, RECORDING_SCHEDULE, recordFigure, shownDays } from "./daily-figures";
import { platformQuery } from "./gate";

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

export const recordActivity = handleJob(
  defineJob({ name: "record_activity", payload: z.unknown(), schedule: RECORDING_SCHEDULE }),
  async () => recordFigure("activeOrganizations", await countActiveOrganizations()),
);
