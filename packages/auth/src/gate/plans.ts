/** What an organization's plan allows. Features declare it, as `limits` and `planFeatures`. */

import { config } from "@roster/config";
import { type DeclaredName, declared, featureOf } from "@roster/config/features";
import { knownPlan, type Plan } from "@roster/config/plans";
import { currentRequest } from "@roster/config/request-scope";
import type { Permission } from "@roster/config/roles";
import { matchLocale, translator } from "@roster/messages";
import { AppError } from "../errors/app-error";
import { hookPoint } from "../events/registry";
import { asSystemTenant, type SystemTenant } from "../events/system-tenant";
import type { OrganizationScope } from "./scope";
import { hasPlans } from "./tenancy";

export type Limit = DeclaredName<"limits">;
export type PlanFeature = DeclaredName<"planFeatures">;
export type CountUsage = (tenant: SystemTenant) => Promise<number>;

export const LIMITS = declared("limits");
export const PLAN_FEATURES = declared("planFeatures");

export const usagePoint = (limit: string) => hookPoint<CountUsage>(`usage of ${limit}`);

/** Null while there is no billing. */
export async function planOf({ db, organizationId: id }: OrganizationScope) {
  if (!hasPlans()) return null;
  const { plan } = await db.organization.findUniqueOrThrow({
    where: { id },
    select: { plan: true },
  });
  return knownPlan(plan);
}

export const limitOn = (plan: Plan | null, limit: string) =>
  (plan && LIMITS[limit]?.[plan]) ?? null;

export const includes = (plan: Plan | null, feature: string) =>
  !plan || Boolean(PLAN_FEATURES[feature]?.includes(plan));

/** As the organization itself, so that rows which the caller cannot see count too. */
export async function countUsage(scope: OrganizationScope, limits: string[]) {
  if (limits.length === 0) return [];
  return asSystemTenant(scope, async (tenant) => {
    const counts: number[] = [];
    for (const limit of limits) {
      const [counter] = await usagePoint(limit).answers();
      if (!counter)
        throw new Error(`Nothing counts ${limit}. Export usage("${limit}", …) from hooks.ts.`);
      counts.push(await counter.answer(tenant));
    }
    return counts;
  });
}

function describe(plan: Plan, name: string) {
  const t = translator(matchLocale(currentRequest()?.language));
  const key = `common.plan.labels.${name}` as never;
  return { plan: config.plans[plan].name, label: t.has(key) ? t(key) : name };
}

async function enforcing<Result>(
  scope: OrganizationScope,
  limits: string[],
  work: () => Promise<Result>,
) {
  const plan = limits.length > 0 ? await planOf(scope) : null;
  const limited = limits.filter((limit) => limitOn(plan, limit) !== null);
  if (!plan || limited.length === 0) return work();

  const before = await countUsage(scope, limited);
  const result = await work();
  const after = await countUsage(scope, limited);
  for (const [index, name] of limited.entries()) {
    const limit = limitOn(plan, name) ?? 0;
    // After a downgrade an organization may be over its limit, and can still change what it has.
    if ((after[index] ?? 0) > Math.max(limit, before[index] ?? 0))
      throw new AppError("PLAN_LIMIT_REACHED", { values: { ...describe(plan, name), limit } });
  }
  return result;
}

/**
 * Refuses `work` if it takes the count past the limit. The gate does this for every write under the
 * declaring feature's permissions, so call it from jobs, hooks and other features.
 */
export function withinLimit<Result>(
  scope: OrganizationScope,
  limit: Limit,
  work: () => Promise<Result>,
) {
  return enforcing(scope, [limit], work);
}

export function withinLimitsOf<Result>(
  scope: OrganizationScope,
  permission: Permission,
  work: () => Promise<Result>,
) {
  return enforcing(scope, Object.keys(featureOf(permission)?.limits ?? {}), work);
}

export async function assertPlanIncludes(scope: OrganizationScope, feature: PlanFeature) {
  const plan = await planOf(scope);
  if (plan && !includes(plan, feature))
    throw new AppError("UPGRADE_REQUIRED", { values: describe(plan, feature) });
}
