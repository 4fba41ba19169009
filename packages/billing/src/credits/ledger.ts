import { recordAudit } from "@roster/auth/audit/record-audit";
import { config } from "@roster/config";
import { knownPlan } from "@roster/config/plans";
import { lockKey, type Transaction } from "@roster/db";

export const thisMonth = () => new Date().toISOString().slice(0, 7);

/** Makes everything that moves an organization's credits take turns. */
async function lockCredits(db: Transaction, organizationId: string) {
  await lockKey(db, `credits:${organizationId}`);
  await db.creditAccount.createMany({
    data: { organizationId, alertThresholds: [...config.credits.alertThresholds] },
    skipDuplicates: true,
  });
}

/** Adds those whose key the ledger does not have yet. */
export async function addCredits(
  db: Transaction,
  organizationId: string,
  kind: "grant" | "topUp",
  entries: { key: string; amount: number }[],
) {
  await lockCredits(db, organizationId);
  const data = entries
    .filter(({ amount }) => amount > 0)
    .map((entry) => ({ ...entry, organizationId, kind, description: "" }));
  const added = await db.creditEntry.createManyAndReturn({ data, skipDuplicates: true });
  if (kind !== "topUp") return;
  await recordAudit(
    { db, organizationId, actor: null },
    added.map(({ id, amount }) => ({
      action: "billing.topUp",
      target: { type: "credits", id, name: `${amount}` },
      after: { amount },
    })),
  );
}

/** Once per calendar month (UTC) and plan, so an upgrade brings its credits at once. They do not expire. */
async function monthlyGrant(db: Transaction, organizationId: string) {
  const plan = knownPlan(
    (await db.organization.findUniqueOrThrow({ where: { id: organizationId } })).plan,
  );
  return { key: `grant:${plan}:${thisMonth()}`, amount: config.plans[plan].monthlyCredits };
}

export async function isGrantDue(db: Transaction, organizationId: string) {
  const { key } = await monthlyGrant(db, organizationId);
  return (await db.creditEntry.count({ where: { organizationId, key } })) === 0;
}

/** Takes the lock, whether or not the grant is due. */
export async function grantMonthlyCredits(db: Transaction, organizationId: string) {
  await addCredits(db, organizationId, "grant", [await monthlyGrant(db, organizationId)]);
}
