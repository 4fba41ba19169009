import { directDatabaseUrl } from "@roster/config/env";
import { log } from "@roster/config/log";
import { openPool } from "@roster/db/pool";
import { type JobHandler, RetryLater } from "@roster/jobs";
import { Logger, parseCronItems, run, type Task } from "graphile-worker";
import { handlers, schedule } from "./jobs";
import { keepLeases } from "./leases";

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
      handlers.map((handler) => [handler.job.name, toTask(handler, runningJobIds)]),
    ),
    parsedCronItems: parseCronItems(schedule),
  });
  const stopLeases = keepLeases(pgPool, runningJobIds);
  runner.promise.finally(stopLeases).catch(() => {});
  return runner;
}
