/** What the worker tells the console's charts and the collector. */
import { log } from "@roster/config/log";
import { inSpan, telemetry } from "@roster/config/telemetry";
import type { Pool } from "@roster/db/pool";
import { RetryLater } from "@roster/jobs";
import { saveTallies, tally } from "@roster/jobs/tally";
import type { Job } from "graphile-worker";

const SAVE_EVERY_MS = 3000;

/** The payload as it was queued, and the trace that `app.trace_job` added to it. */
function separate(stored: unknown) {
  if (!stored || typeof stored !== "object" || !("_trace" in stored)) return { payload: stored };
  const { _trace, ...payload } = stored;
  return { payload, parent: String(_trace) };
}

export async function observed(job: Job, run: (payload: unknown) => Promise<void>) {
  const { payload, parent } = separate(job.payload);
  const attributes = { job: job.task_identifier };
  telemetry()?.time("jobs.wait", Math.max(0, Date.now() - job.run_at.getTime()) / 1000, attributes);
  // The queue logs a failure only after the span has ended, and so without the trace's id.
  async function work() {
    try {
      await run(payload);
    } catch (err) {
      if (telemetry() && !(err instanceof RetryLater))
        log().warn({ err, ...attributes, jobId: job.id }, "A traced job failed");
      throw err;
    }
  }
  try {
    await inSpan(`job ${job.task_identifier}`, work, {
      kind: "consumer",
      parent,
      attributes,
      metric: "jobs.duration",
      refusalIn: (error) => (error instanceof RetryLater ? "postponed" : undefined),
    });
    tally("jobsDone");
  } catch (error) {
    if (!(error instanceof RetryLater)) tally("jobsFailed");
    throw error;
  }
}

async function traceQueuedJobs(pool: Pool) {
  const { rowCount } = await pool.query(
    "SELECT FROM pg_trigger WHERE tgrelid = 'graphile_worker._private_jobs'::regclass AND tgname = 'trace_job'",
  );
  if (rowCount) return;
  await pool.query(
    `CREATE OR REPLACE TRIGGER trace_job BEFORE INSERT ON graphile_worker._private_jobs
     FOR EACH ROW WHEN (current_setting('app.trace', true) <> '') EXECUTE FUNCTION app.trace_job()`,
  );
}

/** Every job and state is named, or a gauge would keep its last value once the queue has emptied. */
async function queueSizes(pool: Pool, names: string[]) {
  const { rows } = await pool.query<{ job: string; state: string; size: number }>(
    `SELECT job, state, coalesce(size, 0) AS size
     FROM unnest($1::text[]) AS job CROSS JOIN unnest('{running,failed,due,later}'::text[]) AS state
     LEFT JOIN (
       SELECT task_identifier AS job, count(*)::integer AS size, CASE
         WHEN locked_at IS NOT NULL THEN 'running' WHEN attempts >= max_attempts THEN 'failed'
         WHEN run_at <= now() THEN 'due' ELSE 'later' END AS state
       FROM graphile_worker.jobs GROUP BY 1, 3
     ) AS counted USING (job, state)`,
    [names],
  );
  return rows.map(({ size, ...attributes }): [number, typeof attributes] => [size, attributes]);
}

/** Returns what to call once the last job has ended. */
export async function observeQueue(pool: Pool, names: string[]) {
  if (telemetry()) await traceQueuedJobs(pool);
  telemetry()?.watch("jobs.queued", () => queueSizes(pool, names));
  const timer = setInterval(() => saveTallies(pool), SAVE_EVERY_MS);
  return async () => {
    clearInterval(timer);
    await saveTallies(pool);
  };
}
