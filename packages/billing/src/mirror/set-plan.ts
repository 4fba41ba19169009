import { emit } from "@roster/auth/events/emit";
import { knownPlan } from "@roster/config/plans";
import type { Organization, Transaction } from "@roster/db";
import { announce } from "@roster/db/live";

/** The one place where an organization's plan changes. Call it under the lock. */
export async function setPlan(db: Transaction, organization: Organization, plan: string) {
  const { id: organizationId } = organization;
  if (plan === organization.plan) return;
  await db.organization.update({ where: { id: organizationId }, data: { plan } });
  const change = { before: knownPlan(organization.plan), after: knownPlan(plan) };
  if (change.before !== change.after)
    await emit({ db, organizationId, actor: null }, "plan.changed", change);
  // Everyone's seats have changed.
  await announce(db, { organizationId, topics: ["organization"] });
}
