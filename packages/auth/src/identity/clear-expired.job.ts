import { config } from "@roster/config";
import { daysAgo } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { MAIL_JOBS } from "@roster/email/holds";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";

const clearExpiredJob = defineJob({
  name: "clear_expired",
  payload: z.unknown(),
  schedule: "17 * * * *",
});

export const clearExpired = handleJob(clearExpiredJob, async () => {
  const db = systemDb();
  const now = new Date();
  await db.rateLimit.deleteMany({ where: { expire: { lt: now.getTime() } } });
  await db.session.deleteMany({ where: { expiresAt: { lt: now } } });
  const unfinished = { onboardedAt: null, discardAt: { lt: now }, memberships: { none: {} } };
  await db.user.deleteMany({ where: { ...unfinished, role: "user", banned: false } });
  const forgotten = daysAgo(config.securityHistoryDays);
  await db.securityEvent.deleteMany({ where: { createdAt: { lt: forgotten } } });
  const stale = daysAgo(config.notificationDays);
  await db.notification.deleteMany({ where: { createdAt: { lt: stale } } });
  await db.verification.deleteMany({ where: { expiresAt: { lt: now } } });
  // Mail that was given up holds an address, and by now a dead link.
  await db.$executeRaw`SELECT FROM graphile_worker.complete_jobs(ARRAY(
    SELECT id FROM graphile_worker.jobs
    WHERE task_identifier = ANY (${MAIL_JOBS}) AND attempts >= max_attempts AND updated_at < now() - interval '30 days'))`;
});
