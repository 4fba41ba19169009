import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { storage } from "./storage";

/** Queued with the change that stops using the file, so a rollback keeps it. */
export const deleteFileJob = defineJob({
  name: "delete_file",
  payload: z.object({ key: z.string() }),
  maxAttempts: 25,
  priority: 20,
});

export const deleteFile = handleJob(deleteFileJob, ({ key }) => storage().delete(key));
