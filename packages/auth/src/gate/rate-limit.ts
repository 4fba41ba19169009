import { createHash } from "node:crypto";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { systemPool } from "@roster/db/system";
import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { tooManyRequests } from "../errors/app-error";

export type RateLimitName = keyof typeof config.rateLimits;

export function rateLimitOf(name: RateLimitName, points: number = config.rateLimits[name].points) {
  const { seconds } = config.rateLimits[name];
  return { points: Math.max(1, Math.round(points * env().RATE_LIMIT_MULTIPLIER)), seconds };
}

// The library names its statements, which a transaction pooler cannot keep. This drops the name.
const storeClient = {
  query: ({ text, values }: { text: string; values: unknown[] }) =>
    systemPool().query(text, values),
};

/**
 * Counts one use in Postgres, so that all processes share the count.
 * It takes a connection of its own: call it before a transaction, never inside one.
 */
export async function spendRateLimit(name: RateLimitName, subject: string, ownPoints?: number) {
  const { points, seconds } = rateLimitOf(name, ownPoints);
  const limiter = new RateLimiterPostgres({
    storeClient,
    storeType: "pool",
    tableName: "RateLimit",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: name,
    points,
    duration: seconds,
  });
  try {
    await limiter.consume(createHash("sha256").update(subject).digest("base64url"));
  } catch (refusal) {
    throw refusal instanceof RateLimiterRes ? tooManyRequests(refusal.msBeforeNext) : refusal;
  }
}
