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
export async function findDueGrant(db: Transaction, organizationId: string) {
  const plan = knownPlan(
    (await db.organization.findUniqueOrThrow({ where: { id: organizationId } })).plan,
  );
  const key = `grant:${plan}:${thisMonth()}`;
  const given = await db.creditEntry.count({ where: { organizationId, key } });
  return given ? undefined : { key, amount: config.plans[plan].monthlyCredits };
}

/** Takes the lock either way. */
export async function grantMonthlyCredits(db: Transaction, organizationId: string) {
  const due = await findDueGrant(db, organizationId);
  await addCredits(db, organizationId, "grant", due ? [due] : []);
}
