import { sql } from "@roster/testing/database";
import { useWorker } from "@roster/testing/worker";
import { expect, test } from "vitest";

await useWorker();

const addLockedJob = (queue, lockedFor) =>
  sql(`DO $$ DECLARE job graphile_worker._private_jobs; BEGIN
    job := graphile_worker.add_job('clear_expired', queue_name => '${queue}');
    UPDATE graphile_worker._private_jobs SET locked_by = 'gone', locked_at = now() - interval '${lockedFor}' WHERE id = job.id;
    UPDATE graphile_worker._private_job_queues SET locked_by = 'gone', locked_at = now() WHERE id = job.job_queue_id;
  END $$`);

test("a job whose lease has run out is run again, and one that is still held is not", async () => {
  await addLockedJob("held", "-1 hour");
  await addLockedJob("abandoned", "1 minute");
  await expect
    .poll(() => sql("SELECT queue_name FROM graphile_worker.jobs WHERE queue_name IS NOT NULL"))
    .toEqual([{ queue_name: "held" }]);
});
