import { config } from "@roster/config";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";

const DAY_MS = 24 * 60 * 60 * 1000;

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
  const forgotten = new Date(now.getTime() - config.securityHistoryDays * DAY_MS);
  await db.securityEvent.deleteMany({ where: { createdAt: { lt: forgotten } } });
  await db.verification.deleteMany({ where: { expiresAt: { lt: now } } });
});
