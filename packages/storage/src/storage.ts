import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { env } from "@roster/config/env";
import { AwsClient } from "aws4fetch";

/** Keys are made by the app, never by a user. */
export interface Storage {
  put(key: string, bytes: Uint8Array<ArrayBuffer>, mediaType: string): Promise<void>;
  get(key: string): Promise<Uint8Array<ArrayBuffer> | undefined>;
  delete(key: string): Promise<void>;
}

const TIMEOUT_MS = 15_000;
/** For attachments, which unlike pictures may be large. */
const TRANSFER_TIMEOUT_MS = 120_000;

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

function bucketStorage(bucketUrl: string): Storage {
  const { S3_REGION, S3_ACCESS_KEY_ID = "", S3_SECRET_ACCESS_KEY = "" } = env();
  const client = new AwsClient({
    service: "s3",
    region: S3_REGION,
    accessKeyId: S3_ACCESS_KEY_ID,
    secretAccessKey: S3_SECRET_ACCESS_KEY,
    retries: 2,
  });

  async function request(method: string, key: string, init?: RequestInit) {
    const url = `${bucketUrl.replace(/\/$/, "")}/${key}`;
    const isTransfer = method !== "DELETE" && key.startsWith("files/");
    const response = await client.fetch(url, {
      ...init,
      method,
      signal: AbortSignal.timeout(isTransfer ? TRANSFER_TIMEOUT_MS : TIMEOUT_MS),
    });
    const body = new Uint8Array(await response.arrayBuffer());
    if (response.status === 404 && method !== "PUT") return undefined;
    if (!response.ok) throw new Error(`S3 answered ${response.status} to ${method} ${key}`);
    return body;
  }
  return {
    put: async (key, body, mediaType) =>
      void (await request("PUT", key, { body, headers: { "content-type": mediaType } })),
    get: (key) => request("GET", key),
    delete: async (key) => void (await request("DELETE", key)),
  };
}

export function storage() {
  const { S3_BUCKET_URL, DATA_DIR } = env();
  return S3_BUCKET_URL ? bucketStorage(S3_BUCKET_URL) : diskStorage(DATA_DIR);
}
