import { directDatabaseUrl } from "@roster/config/env";
import { log } from "@roster/config/log";
import { type JobHandler, RetryLater } from "@roster/jobs";
import { Logger, parseCronItems, run, type Task } from "graphile-worker";
import { handlers, schedule } from "./jobs";

const CONCURRENCY = 10;

const LOG_LEVELS = { error: "error", warning: "warn", info: "debug", debug: "debug" } as const;
const logger = new Logger(({ taskIdentifier, jobId }) => (level, message) => {
  log()[LOG_LEVELS[level]]({ job: taskIdentifier, jobId }, message);
});

function toTask(handler: JobHandler): Task {
  return async (payload, { job, addJob }) => {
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
    }
  };
}

export function startWorker({ pollInterval = 1000 } = {}) {
  return run({
    connectionString: directDatabaseUrl(),
    concurrency: CONCURRENCY,
    maxPoolSize: CONCURRENCY,
    // New jobs wake the worker at once. Polling finds the retries that have come due.
    pollInterval,
    noHandleSignals: true,
    logger,
    taskList: Object.fromEntries(handlers.map((handler) => [handler.job.name, toTask(handler)])),
    parsedCronItems: parseCronItems(schedule),
  });
}
