import type { Tally } from "@roster/jobs/tally";
import { historyOf } from "./daily-figures";
import { platformQuery } from "./gate";
import { queueHealth } from "./jobs";
import { mailLanes } from "./mail";

async function outcomes(good: Tally, bad: Tally) {
  const [succeeded, failed] = await Promise.all([historyOf(good), historyOf(bad)]);
  return succeeded.map(({ day, value }, index) => ({
    day,
    value: value ?? 0,
    failed: failed[index]?.value ?? 0,
  }));
}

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
