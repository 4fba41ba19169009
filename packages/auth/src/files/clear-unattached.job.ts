import { HOUR_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";

const LONGEST_UPLOAD_MS = HOUR_MS;

/** What an upload left behind when its process died. A trigger erases the bytes. */
export const clearUnattachedFiles = handleJob(
  defineJob({ name: "clear_unattached_files", payload: z.unknown(), schedule: "31 * * * *" }),
  async () => {
    const createdAt = { lt: new Date(Date.now() - LONGEST_UPLOAD_MS) };
    await systemDb().storedFile.deleteMany({ where: { isAttached: false, createdAt } });
  },
);
