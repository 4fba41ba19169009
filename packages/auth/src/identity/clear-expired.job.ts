import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";

const clearExpiredJob = defineJob({ name: "clear_expired", payload: z.unknown() });

export const clearExpired = handleJob(clearExpiredJob, async () => {
  const db = systemDb();
  const now = new Date();
  await db.rateLimit.deleteMany({ where: { expire: { lt: now.getTime() } } });
  await db.session.deleteMany({ where: { expiresAt: { lt: now } } });
  await db.verification.deleteMany({ where: { expiresAt: { lt: now } } });
});
