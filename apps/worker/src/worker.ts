import { hookJobs } from "@roster/auth/events/hook-jobs";
import { directDatabaseUrl } from "@roster/config/env";
import { log } from "@roster/config/log";
import { SetupError } from "@roster/config/setup-error";
import { openPool } from "@roster/db/pool";
import { type JobHandler, RetryLater } from "@roster/jobs";
import { Logger, parseCronItems, run, type Task } from "graphile-worker";
import { handlers, schedule } from "./jobs";
import { keepLeases } from "./leases";
import { watchForUnhandledJobs } from "./unhandled";

const CONCURRENCY = 10;

const LOG_LEVELS = { error: "error", warning: "warn", info: "debug", debug: "debug" } as const;
const logger = new Logger(({ taskIdentifier, jobId }) => (level, message) => {
  log()[LOG_LEVELS[level]]({ job: taskIdentifier, jobId }, message);
});

function toTask(handler: JobHandler, runningJobIds: Set<string>): Task {
  return async (payload, { job, addJob }) => {
    runningJobIds.add(job.id);
    try {
      await handler.run(payload, {
        number: job.attempts,
        isLast: job.attempts >= job.max_attempts,
      });
    } catch (error) {
      if (!(error instanceof RetryLater)) throw error;
      await addJob(job.task_identifier, payload, {
        runAt: new Date(Date.now() + error.seconds * 1000),
        maxAttempts: job.max_attempts - job.attempts + 1,
        priority: job.priority,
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

  const pgPool = openPool(directDatabaseUrl(), CONCURRENCY);
  const runningJobIds = new Set<string>();
  const runner = await run({
    pgPool,
    concurrency: CONCURRENCY,
    // New jobs wake the worker at once. Polling finds the retries that have come due.
    pollInterval,
    noHandleSignals: true,
    logger,
    taskList: Object.fromEntries(
      all.map((handler) => [handler.job.name, toTask(handler, runningJobIds)]),
    ),
    parsedCronItems: parseCronItems(schedule),
  });
  for (const stop of [keepLeases(pgPool, runningJobIds), watchForUnhandledJobs(pgPool, names)])
    runner.promise.finally(stop).catch(() => {});
  return runner;
}
