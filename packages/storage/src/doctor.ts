import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { type Check, failure, ok, skipped } from "@roster/config/check";
import { env } from "@roster/config/env";
import { storage } from "./storage";

export const storageCheck: Check = {
  name: "Uploads",
  cure: "See “Uploads in a bucket” in docs/production/deploying.md.",
  async run() {
    const { S3_BUCKET_URL, DATA_DIR, isOnVercel } = env();
    if (!S3_BUCKET_URL && isOnVercel)
      return failure("This host keeps no files. Set S3_BUCKET_URL.");
    if (!S3_BUCKET_URL && !existsSync(DATA_DIR))
      return skipped("DATA_DIR is made at the first start");
    const key = `doctor-${randomUUID()}`;
    await storage().put(key, new TextEncoder().encode(key), "text/plain");
    const read = await storage()
      .get(key)
      .finally(() => storage().delete(key));
    if (new TextDecoder().decode(read) !== key) throw new Error("A file came back changed");
    // Without the right to list, S3 answers 403 here.
    if (await storage().get(key)) throw new Error("A deleted file is still there");
    return ok(`Wrote, read and deleted a file in ${S3_BUCKET_URL ? "the bucket" : "DATA_DIR"}`);
  },
};
