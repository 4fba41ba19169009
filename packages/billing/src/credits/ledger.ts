import { recordAudit } from "@roster/auth/audit/record-audit";
import { spendAllowances } from "@roster/auth/gate/allowance";
import { config } from "@roster/config";
import { knownPlan } from "@roster/config/plans";
import { lockKey, type Transaction } from "@roster/db";
import { givesAccess } from "../status";
import { followChangeOfPlan } from "./change-of-plan";

const LONGEST_MONTH_SECONDS = 31 * 24 * 60 * 60;

export const thisMonth = () => new Date().toISOString().slice(0, 7);

/** Makes everything that moves an organization's credits take turns. */
async function lockCredits(db: Transaction, organizationId: string) {
  await lockKey(db, `credits:${organizationId}`);
  await db.creditAccount.createMany({
    data: { organizationId, alertThresholds: [...config.credits.alertThresholds] },
    skipDuplicates: true,
  });
}

/** Adds, and returns, those whose key the ledger does not have yet. */
export async function addCredits(
  db: Transaction,
  organizationId: string,
  kind: "grant" | "topUp" | "gift",
  entries: { key: string; amount: number }[],
) {
  await lockCredits(db, organizationId);
  const data = entries
    .filter(({ amount }) => amount > 0)
    .map((entry) => ({ ...entry, organizationId, kind, description: "" }));
  const added = await db.creditEntry.createManyAndReturn({ data, skipDuplicates: true });
  if (kind !== "topUp") return added;
  await recordAudit(
    { db, organizationId, actor: null },
    added.map(({ id, amount }) => ({
      action: "billing.topUp",
      target: { type: "credits", id, name: `${amount}` },
      after: { amount },
    })),
  );
  return added;
}

/** Once per calendar month (UTC) and plan, so an upgrade brings its credits at once. They do not expire. */
async function monthlyGrant(db: Transaction, organizationId: string) {
  const { plan, billingAccount, creatorId, creatorFingerprint } =
    await db.organization.findUniqueOrThrow({
      where: { id: organizationId },
      include: { billingAccount: true },
    });
  const key = `grant:${knownPlan(plan)}:${thisMonth()}`;
  const isPaidFor = knownPlan(plan) !== "free" && billingAccount?.status !== "trialing";
  const creator = isPaidFor ? [] : [creatorId ?? [], creatorFingerprint ?? []].flat();
  const allowances = creator.map((subject) => ({
    key: `${key}:${subject}`,
    points: config.credits.freeGrantsPerPerson,
    seconds: LONGEST_MONTH_SECONDS,
  }));
  return {
    plan: knownPlan(plan),
    subscription:
      knownPlan(plan) !== "free" && givesAccess(billingAccount?.status) ? billingAccount : null,
    key,
    amount: config.plans[knownPlan(plan)].monthlyCredits,
    allowances,
  };
}

async function isGranted(db: Transaction, organizationId: string, key: string) {
  return (await db.creditEntry.count({ where: { organizationId, key } })) > 0;
}

export async function isGrantDue(db: Transaction, organizationId: string) {
  const { subscription, key } = await monthlyGrant(db, organizationId);
  return subscription?.creditsMonth !== thisMonth() && !(await isGranted(db, organizationId, key));
}

/** Takes the lock, whether or not the grant is due. Unpaid credits count against their creator. */
export async function grantMonthlyCredits(db: Transaction, organizationId: string) {
  await lockCredits(db, organizationId);
  const { allowances, plan, subscription, ...grant } = await monthlyGrant(db, organizationId);
  if (subscription) await followChangeOfPlan(db, subscription, plan);
  if (subscription?.creditsMonth === thisMonth()) return;
  if (!(await isGranted(db, organizationId, grant.key))) {
    if (allowances.length > 0 && (await spendAllowances(db, allowances))) return;
    await addCredits(db, organizationId, "grant", [grant]);
  }
  if (subscription)
    await db.billingAccount.updateMany({
      where: { organizationId },
      data: { creditsPlan: plan, creditsMonth: thisMonth() },
    });
}
