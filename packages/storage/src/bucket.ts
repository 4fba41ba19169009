import { setTimeout as sleep } from "node:timers/promises";
import { env } from "@roster/config/env";
import { AwsV4Signer } from "aws4fetch";
import { explainRefusal } from "./bucket-refusal";

const TIMEOUT_MS = 15_000;
/** For attachments, which unlike pictures may be large. */
const TRANSFER_TIMEOUT_MS = 120_000;
const RETRIES = 2;

type Bytes = Uint8Array<ArrayBuffer>;
interface Content {
  body: Bytes;
  headers: Record<string, string>;
}

/** AWS accepts no other region than the one in the bucket's address. */
export function regionIn(url: string) {
  const aws =
    /(?:^|\.)s3(?:-fips)?[.-](?:dualstack\.)?([a-z]+(?:-[a-z]+)+-\d+)\.amazonaws\.com(?:\.cn)?$/;
  return aws.exec(new URL(url).hostname)?.[1];
}

async function send(method: string, url: string, signal: AbortSignal, content?: Content) {
  const { S3_REGION, S3_ACCESS_KEY_ID = "", S3_SECRET_ACCESS_KEY = "" } = env();
  const { headers } = await new AwsV4Signer({
    service: "s3",
    region: regionIn(url) ?? S3_REGION,
    accessKeyId: S3_ACCESS_KEY_ID,
    secretAccessKey: S3_SECRET_ACCESS_KEY,
    method,
    url,
    ...content,
  }).sign();
  // Not as a Request, whose body Next.js would send in chunks. S3 needs a Content-Length.
  const response = await fetch(url, {
    method,
    headers,
    body: content?.body,
    redirect: "manual",
    signal,
  });
  return { status: response.status, body: new Uint8Array(await response.arrayBuffer()) };
}

/** Each request gives the same result when repeated, so one without an answer is sent again too. */
async function sendWithRetries(...request: Parameters<typeof send>) {
  const [, , signal] = request;
  for (let attempt = 0; attempt < RETRIES; attempt++) {
    const answer = await send(...request).catch(() => signal.throwIfAborted());
    if (answer && answer.status < 500 && answer.status !== 429) return answer;
    await sleep(Math.random() * 100 * 2 ** attempt);
  }
  return send(...request);
}

export function bucketStorage(bucketUrl: string) {
  async function request(method: string, key: string, content?: Content) {
    const url = `${bucketUrl.replace(/\/$/, "")}/${key}`;
    const isTransfer = method !== "DELETE" && key.startsWith("files/");
    const signal = AbortSignal.timeout(isTransfer ? TRANSFER_TIMEOUT_MS : TIMEOUT_MS);
    const { status, body } = await sendWithRetries(method, url, signal, content).catch((error) => {
      const { message, code } = error.cause ?? error;
      throw new Error(`S3 could not be reached for ${method} ${key}: ${message || code}`);
    });
    if (status < 300) return body;

    const { code, explanation } = explainRefusal(status, body);
    // Taken for a missing file, a wrong bucket would let deletions succeed and the files stay.
    if (status === 404 && method !== "PUT" && code !== "NoSuchBucket") return undefined;
    throw new Error(`S3 answered ${status} to ${method} ${key}. ${explanation}`.trim());
  }
  return {
    put: async (key: string, body: Bytes, mediaType: string) =>
      void (await request("PUT", key, { body, headers: { "content-type": mediaType } })),
    get: (key: string) => request("GET", key),
    delete: async (key: string) => void (await request("DELETE", key)),
  };
}
