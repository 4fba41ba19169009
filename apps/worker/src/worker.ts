import { hookJobs } from "@roster/auth/events/hook-jobs";
import { directDatabaseUrl } from "@roster/config/env";
import { SetupError } from "@roster/config/setup-error";
import { openPool } from "@roster/db/pool";
import { GiveUp, type JobHandler, type Lane, RetryLater } from "@roster/jobs";
import { parseCronItems, type Task } from "graphile-worker";
import { handlers, schedule } from "./jobs";
import { startLane } from "./lane";
import { keepLeases } from "./leases";
import { observed, observeQueue } from "./observe";
import { watchForUnhandledJobs } from "./unhandled";

/** Its jobs hold transactions open, and mail needs what they leave of the usual ten connections. */
const GENERAL_LANE: Lane = { name: "general", slots: 8 };

/** Beside the one that each lane listens on. */
const QUEUE_CONNECTIONS = 5;

function toTask(handler: JobHandler, runningJobIds: Set<string>): Task {
  return async (payload, { job, addJob, getQueueName, query }) => {
    runningJobIds.add(job.id);
    try {
      const attempt = {
        number: job.attempts,
        isLast: job.attempts >= job.max_attempts,
        priority: job.priority,
      };
      await observed(job, (queued) => handler.run(queued, attempt));
    } catch (error) {
      if (error instanceof GiveUp)
        await query(
          "UPDATE graphile_worker._private_jobs SET max_attempts = attempts WHERE id = $1",
          [job.id],
        );
      if (!(error instanceof RetryLater)) throw error;
      await addJob(job.task_identifier, payload, {
        runAt: new Date(Date.now() + error.seconds * 1000),
        maxAttempts: job.max_attempts - job.attempts + 1,
        priority: job.priority,
        queueName: (await getQueueName()) ?? undefined,
        flags: job.flags ? Object.keys(job.flags) : undefined,
      });
    } finally {
      runningJobIds.delete(job.id);
    }
  };
}

export async function startWorker({ pollInterval = 1000 } = {}) {
  const all = [...handlers, ...(await hookJobs())];
  const names = all.map(({ job }) => job.name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new SetupError(`Two jobs are named ${repeated}. Rename one.`);

  const laneOf = ({ job }: JobHandler) => job.lane ?? GENERAL_LANE;
  const lanes = new Map(all.map(laneOf).map((lane) => [lane.name, lane]));
  // With fewer connections than a lane has slots, the library warns at every start.
  const slots = [...lanes.values()].map((lane) => lane.slots);
  const pgPool = openPool(directDatabaseUrl(), Math.max(lanes.size + QUEUE_CONNECTIONS, ...slots));
  const runningJobIds = new Set<string>();
  const runners = await Promise.all(
    [...lanes.values()].map((lane) =>
      startLane(lane, {
        pgPool,
        pollInterval,
        taskList: Object.fromEntries(
          all
            .filter((handler) => laneOf(handler).name === lane.name)
            .map((handler) => [handler.job.name, toTask(handler, runningJobIds)]),
        ),
        parsedCronItems: parseCronItems(lane.name === GENERAL_LANE.name ? schedule : []),
      }),
    ),
  );

  const stopObserving = await observeQueue(pgPool, names);
  async function stop() {
    await Promise.allSettled(runners.map((runner) => runner.stop()));
    await stopObserving();
  }
  const ends = runners.map((runner) => runner.promise);
  // A worker with a dead lane would look alive.
  const promise = Promise.race(ends).finally(() => stop().then(() => Promise.allSettled(ends)));
  for (const end of [keepLeases(pgPool, runningJobIds), watchForUnhandledJobs(pgPool, names)])
    promise.finally(end).catch(() => {});
  return { promise, stop };
}
