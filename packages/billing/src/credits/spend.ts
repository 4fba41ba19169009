import { AppError } from "@roster/auth/errors/app-error";
import type { Transaction } from "@roster/db";
import { announce } from "@roster/db/live";
import { systemDb } from "@roster/db/system";
import { sendNotice } from "../mirror/notices";
import { type Enforcement, enforcementOf } from "./enforcement";
import { grantMonthlyCredits, isGrantDue } from "./ledger";

const HOLD_MS = 10 * 60_000;

interface Charge {
  organizationId: string;
  /** A whole number above zero. */
  amount: number;
  /** Names the piece of work. Repeating a key charges nothing more. */
  key: string;
}

/** Takes the lock, and with it this month's credits if they are still due. */
async function openAccount(db: Transaction, { organizationId, amount }: Charge) {
  if (!Number.isSafeInteger(amount) || amount <= 0)
    throw new RangeError(`Cannot charge ${amount} credits`);
  await grantMonthlyCredits(db, organizationId);
  const account = await db.creditAccount.findUniqueOrThrow({ where: { organizationId } });
  return { ...account, balance: Number(account.balance), enforcement: enforcementOf(account) };
}

async function assertAffordable(
  db: Transaction,
  { organizationId, amount, key }: Charge,
  { balance, enforcement }: { balance: number; enforcement: Enforcement },
) {
  if (enforcement !== "block") return;
  const heldForOthers = await db.creditHold.aggregate({
    where: { organizationId, key: { not: key }, expiresAt: { gt: new Date() } },
    _sum: { amount: true },
  });
  const available = balance - (heldForOthers._sum.amount ?? 0);
  if (amount > available)
    throw new AppError("INSUFFICIENT_CREDITS", {
      values: { amount, available: Math.max(0, available) },
    });
}

/** `spendCredits`, as part of a transaction that has system access. */
export async function spendWithin(db: Transaction, charge: Charge & { description: string }) {
  const { organizationId, amount, description } = charge;
  const account = await openAccount(db, charge);
  const { balance: before, alertThresholds, enforcement } = account;
  const key = `spend:${charge.key}`;
  const earlier = await db.creditEntry.findUnique({
    where: { organizationId_key: { organizationId, key } },
  });
  if (earlier && earlier.amount !== -amount)
    throw new AppError("BAD_REQUEST", { reason: "keyReused", field: "key" });
  if (earlier) return { balance: before };

  await assertAffordable(db, charge, account);
  await releaseHold(db, charge);
  await db.creditEntry.create({
    data: { organizationId, kind: "spend", amount: -amount, key, description },
  });
  await announce(db, { organizationId, topics: ["billing"] });

  // Under the lock exactly one spend passes each threshold on the way down.
  const balance = before - amount;
  const hasCrossed = alertThresholds.some(
    (threshold) => before > threshold && balance <= threshold,
  );
  if (hasCrossed && enforcement !== "off")
    await sendNotice(db, organizationId, "creditsLow", balance);
  return { balance };
}

/** It opens a transaction of its own, so call it from `tenantSteps`, not inside a mutation. */
export function spendCredits(charge: Charge & { description: string }) {
  return systemDb().$transaction((db) => spendWithin(db, charge));
}

/** Sets aside the most that a piece of work can cost. Spending under the same key replaces it. */
export function holdCredits(charge: Charge) {
  return systemDb().$transaction(async (db) => {
    await assertAffordable(db, charge, await openAccount(db, charge));
    await db.creditHold.deleteMany({
      where: { organizationId: charge.organizationId, expiresAt: { lt: new Date() } },
    });
    await db.creditHold.create({ data: { ...charge, expiresAt: new Date(Date.now() + HOLD_MS) } });
  });
}

export async function releaseHold(
  db: Transaction,
  { organizationId, key }: Omit<Charge, "amount">,
) {
  await db.creditHold.deleteMany({ where: { organizationId, key } });
}

/** Before showing a balance: the month's credits may not have been handed out yet. */
export async function settleGrants(organizationId: string) {
  if (await isGrantDue(systemDb(), organizationId))
    await systemDb().$transaction((db) => grantMonthlyCredits(db, organizationId));
}
