/**
 * Limits on what work may cause, such as mail. Unlike `spendRateLimit` they are counted in the
 * work's own transaction, so that a preview or a refused request uses none of them.
 */
import type { Transaction } from "@roster/db";
import { fingerprintOf } from "../input/fingerprint";
import { type RateLimitName, rateLimitOf } from "./rate-limit";

export interface Allowance {
  key: string;
  points: number;
  seconds: number;
}

interface Count {
  key: string;
  points: number;
  expire: bigint;
}

export function allowance(name: RateLimitName, subject: string): Allowance {
  return { key: `${name}:${fingerprintOf(subject)}`, ...rateLimitOf(name) };
}

/** One for the account and one for its address, so that neither changing it nor signing up again helps. */
export function personalAllowances(
  name: RateLimitName,
  { id, email }: { id: string; email: string | null },
) {
  return [id, email ?? []].flat().map((subject) => allowance(name, subject));
}

/** Notifications and features' mail count together. */
export const memberMailAllowance = (organizationId: string, userId: string) =>
  allowance("mailPerMember", `${organizationId} ${userId}`);

function standingOf(counts: Count[]) {
  const byKey = new Map(counts.map((count) => [count.key, count]));
  return ({ key, points }: Allowance) => {
    const count = byKey.get(key);
    return {
      left: points - (count?.points ?? 0),
      waitMs: count ? Number(count.expire) - Date.now() : 0,
    };
  };
}

/** Says what is left of each. Transactions that name the same `turn` wait for each other from here. */
export async function readAllowances(db: Transaction, allowances: Allowance[], turn: string) {
  const keys = allowances.map(({ key }) => key);
  return standingOf(
    await db.$queryRaw<Count[]>`
      SELECT * FROM app.read_allowances(${keys}, ${Date.now()}::bigint, ${turn})`,
  );
}

/** Counts `uses` of each, and returns the first that is overdrawn. Only a rollback takes that back. */
export async function spendAllowances(db: Transaction, spent: (Allowance & { uses?: number })[]) {
  const now = Date.now();
  const standing = standingOf(
    await db.$queryRaw<Count[]>`SELECT * FROM app.spend_allowances(
      ${spent.map(({ key }) => key)}, ${spent.map(({ uses = 1 }) => uses)}::integer[],
      ${spent.map(({ seconds }) => now + seconds * 1000)}::bigint[], ${now}::bigint
    )`,
  );
  return spent.map((each) => ({ ...each, ...standing(each) })).find(({ left }) => left < 0);
}
