import { setTimeout as sleep } from "node:timers/promises";
import { RetryLater } from "@roster/jobs";
import { Resend } from "resend";
import { MailRefused, type Transport } from "../mail";

const TIMEOUT_MS = 15_000;
const LONGEST_PAUSE_SECONDS = 5;
const PAUSES = 3;

export function resendTransport(apiKey: string, baseUrl?: string): Transport {
  const resend = new Resend(apiKey, { baseUrl });

  return async (mail, key) => {
    for (let pauses = 0; ; pauses++) {
      // The SDK reports failures rather than throwing them, and has no timeout of its own.
      const { error, headers } = await resend.emails.send(mail, {
        idempotencyKey: key,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if (!error) return;

      if (error.statusCode === 429) {
        const seconds = Number(headers?.["retry-after"]) || 1;
        if (seconds > LONGEST_PAUSE_SECONDS || pauses === PAUSES) throw new RetryLater(seconds);
        // Waiting here slows the whole queue to the account's rate, instead of spinning through it.
        await sleep(seconds * 1000);
        continue;
      }
      const status = error.statusCode ?? 500;
      const mayPass =
        status >= 500 || status === 408 || error.name === "concurrent_idempotent_requests";
      throw new (mayPass ? Error : MailRefused)(`Resend: ${error.message}`);
    }
  };
}
