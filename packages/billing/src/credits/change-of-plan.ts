import { randomUUID } from "node:crypto";
import { config } from "@roster/config";
import { knownPlan, type Plan } from "@roster/config/plans";
import { DAY_MS } from "@roster/config/time";
import type { BillingAccount, Transaction } from "@roster/db";

const MONTH_MS = 30 * DAY_MS;

/** How many months' worth of paid grants are still to run, if each covers 30 days. */
async function monthsToRun(db: Transaction, organizationId: string) {
  const now = Date.now();
  const grants = await db.creditEntry.findMany({
    where: {
      organizationId,
      key: { startsWith: "grant:" },
      NOT: { key: { startsWith: "grant:free:" } },
      createdAt: { gt: new Date(now - MONTH_MS) },
    },
  });
  return grants.reduce(
    (sum, { createdAt }) => sum + Math.min(1, 1 - (now - createdAt.getTime()) / MONTH_MS),
    0,
  );
}

/**
 * Within one subscription, credits follow the money: what is left of each grant moves to the new
 * plan's rate, up or down. A whole grant could be had for a minute's price. Call it under the lock.
 */
export async function followChangeOfPlan(
  db: Transaction,
  { organizationId, creditsPlan, status }: BillingAccount,
  plan: Plan,
) {
  if (!creditsPlan || creditsPlan === plan) return;
  const [before, after] = [config.plans[knownPlan(creditsPlan)], config.plans[plan]];
  const difference = after.monthlyCredits - before.monthlyCredits;
  // In a trial no money moves. An upgrade's credits come when it is over, and nothing is taken back.
  const isTrial = status === "trialing";
  if (isTrial && difference > 0) return;
  await db.billingAccount.update({ where: { organizationId }, data: { creditsPlan: plan } });
  const amount = isTrial ? 0 : Math.round(difference * (await monthsToRun(db, organizationId)));
  if (amount === 0) return;

  const [key, description] = [`change:${randomUUID()}`, `${before.name} → ${after.name}`];
  await db.creditEntry.create({
    data: { organizationId, kind: amount < 0 ? "spend" : "grant", amount, key, description },
  });
  // The trigger counts all that leaves as used.
  if (amount < 0)
    await db.creditAccount.update({
      where: { organizationId },
      data: { lifetimeUsed: { increment: amount } },
    });
}
