import { log } from "@roster/config/log";
import type { Pool } from "@roster/db/pool";

const RENEW_EVERY_MS = 3000;
const LEASE = "20 seconds";

/**
 * graphile-worker leaves the jobs of a killed worker locked for four hours. So each worker renews
 * the locks of the jobs that it is running, and frees those that nobody has renewed.
 */
export function keepLeases(pool: Pool, runningJobIds: Set<string>) {
  async function renewAndFree() {
    await pool.query(
      "UPDATE graphile_worker._private_jobs SET locked_at = now() WHERE id = ANY ($1) AND locked_at IS NOT NULL",
      [[...runningJobIds]],
    );
    await pool.query(
      `WITH freed AS (
         UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
         WHERE locked_at < now() - $1::interval RETURNING job_queue_id
       ) UPDATE graphile_worker._private_job_queues SET locked_at = NULL, locked_by = NULL
         WHERE id IN (SELECT job_queue_id FROM freed)`,
      [LEASE],
    );
  }
  const timer = setInterval(
    () =>
      renewAndFree().catch(({ message }) =>
        log().warn(`Could not renew the job leases: ${message}`),
      ),
    RENEW_EVERY_MS,
  );
  return () => clearInterval(timer);
}
