import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { env } from "@roster/config/env";
import { bucketStorage } from "./bucket";

/** Keys are made by the app, never by a user. */
export interface Storage {
  put(key: string, bytes: Uint8Array<ArrayBuffer>, mediaType: string): Promise<void>;
  get(key: string): Promise<Uint8Array<ArrayBuffer> | undefined>;
  delete(key: string): Promise<void>;
}

function diskStorage(folder: string): Storage {
  const pathOf = (key: string) => join(/* turbopackIgnore: true */ folder, "uploads", key);
  return {
    async put(key, bytes) {
      await mkdir(dirname(pathOf(key)), { recursive: true, mode: 0o700 });
      await writeFile(pathOf(key), bytes);
    },
    get: (key) =>
      readFile(pathOf(key)).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT") throw error;
        return undefined;
      }),
    delete: (key) => rm(pathOf(key), { force: true }),
  };
}

export function storage(): Storage {
  const { S3_BUCKET_URL, DATA_DIR } = env();
  return S3_BUCKET_URL ? bucketStorage(S3_BUCKET_URL) : diskStorage(DATA_DIR);
}
