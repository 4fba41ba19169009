import { z } from "zod";
import { countUsage, includes, LIMITS, limitOn, PLAN_FEATURES, planOf } from "../gate/plans";
import type { OrganizationScope } from "../gate/scope";
import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";

export const getUsage = tenantQuery("organization:read")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/usage",
    summary: "Read what the plan allows, and how much of it is used",
  })
  .input(organizationInput)
  .output(
    z.object({
      plan: z.string().nullable().describe("Null without billing, when nothing is limited"),
      limits: z.array(
        z.object({ name: z.string(), used: z.number(), limit: z.number().nullable() }),
      ),
      features: z.array(z.object({ name: z.string(), isIncluded: z.boolean() })),
    }),
  )
  .handler(({ context: { tenant } }) => usageOf(tenant));

export async function usageOf(scope: OrganizationScope) {
  const plan = await planOf(scope);
  const names = plan ? Object.keys(LIMITS) : [];
  const counts = await countUsage(scope, names);
  return {
    plan,
    limits: names.map((name, index) => ({
      name,
      used: counts[index] ?? 0,
      limit: limitOn(plan, name),
    })),
    features: Object.keys(PLAN_FEATURES).map((name) => ({
      name,
      isIncluded: includes(plan, name),
    })),
  };
}
