import { log } from "@roster/config/log";
import type { Pool } from "@roster/db/pool";

const LOOK_EVERY_MS = 60_000;

export async function reportUnhandledJobs(pool: Pool, handled: string[]) {
  const { rows } = await pool.query<{ identifier: string }>(
    `SELECT identifier FROM graphile_worker._private_tasks task WHERE identifier <> ALL ($1)
       AND EXISTS (SELECT FROM graphile_worker._private_jobs WHERE task_id = task.id)`,
    [handled],
  );
  for (const { identifier } of rows) {
    log().error(
      `Jobs named ${identifier} are waiting, and nothing runs them. Export that job from its feature's jobs.ts`,
    );
  }
}

/** A job that no worker knows would otherwise wait for ever, in silence. */
export function watchForUnhandledJobs(pool: Pool, handled: string[]) {
  // The leases already report a lost database.
  const look = () => reportUnhandledJobs(pool, handled).catch(() => {});
  look();
  const timer = setInterval(look, LOOK_EVERY_MS);
  return () => clearInterval(timer);
}
