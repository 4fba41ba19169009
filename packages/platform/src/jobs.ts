import { sql } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { diagnosticsQuery, platformMutation } from "./gate";
import { optionalReason, recordPlatformEvent } from "./record-event";

const MOST_SHOWN = 100;
const HAS_FAILED = sql`last_error IS NOT NULL OR (attempts >= max_attempts AND locked_at IS NULL)`;

interface FailedJob {
  id: string;
  task: string;
  attempts: number;
  maxAttempts: number;
  error: string;
  failedAt: Date;
}

/** `due` could run now, and has not been picked up. `longestWait` is in seconds. */
export async function queueHealth() {
  const [health] = await systemDb().$queryRaw<[Record<"due" | "longestWait" | "failed", number>]>`
    SELECT count(*) FILTER (WHERE is_due)::integer AS due,
           coalesce(extract(epoch FROM now() - min(run_at) FILTER (WHERE is_due)), 0)::integer AS "longestWait",
           count(*) FILTER (WHERE ${HAS_FAILED})::integer AS failed
    FROM graphile_worker.jobs, LATERAL (
      SELECT run_at <= now() AND locked_at IS NULL AND attempts < max_attempts AS is_due
    ) AS state`;
  return health;
}

/** Jobs whose last attempt failed, newest first. Payloads are left out: they may hold anything. */
export const listFailedJobs = diagnosticsQuery.handler(async () => ({
  nextCursor: null,
  items: await systemDb().$queryRaw<FailedJob[]>`
    SELECT id::text, task_identifier AS task, attempts::integer, max_attempts::integer AS "maxAttempts",
           left(coalesce(last_error, ''), 500) AS error, updated_at AT TIME ZONE 'UTC' AS "failedAt"
    FROM graphile_worker.jobs WHERE ${HAS_FAILED}
    ORDER BY updated_at DESC LIMIT ${MOST_SHOWN}`,
}));

export const retryJob = platformMutation
  .input(z.object({ id: z.string().regex(/^\d{1,18}$/), reason: optionalReason }))
  .handler(({ input: { id, reason }, context: { user } }) =>
    systemDb().$transaction(async (db) => {
      const [target] = await db.$queryRaw<{ id: string; name: string }[]>`
        SELECT id::text, task_identifier AS name FROM graphile_worker.jobs WHERE id = ${id}::bigint`;
      if (!target) return;
      await db.$executeRaw`SELECT FROM graphile_worker.reschedule_jobs(ARRAY[${id}::bigint], run_at => now(), attempts => 0)`;
      await recordPlatformEvent(db, user, { action: "retryJob", target, reason });
    }),
  );
