/**
 * Every use case starts from one of these. They differ in who may call (anyone, a signed-in user,
 * a member with a permission) and in whether anything is changed (query or mutation).
 */

import { os } from "@orpc/server";
import type { Permission } from "@roster/config/roles";
import type { RequestContext } from "./context";
import { assertInPerson } from "./delegates";
import { assertOwnOrigin, assertPageIsCallers, identifyActor, identifyUser } from "./identify";
import { keepOmittedFields } from "./partial-input";
import { withinLimitsOf } from "./plans";
import { assertOffered } from "./tenancy";
import { enterTenant, type Tenant, type TenantRule } from "./tenant";

export interface UseCaseMeta {
  permission?: Permission;
  /** The largest file that it takes. */
  uploadBytes?: number;
}

const base = os
  .$context<RequestContext>()
  .$meta<UseCaseMeta>({})
  .use(({ procedure, next }) => {
    keepOmittedFields(procedure);
    return next();
  });

export const publicQuery = base;

export const publicMutation = base.use(async ({ context, next }) => {
  assertOwnOrigin(context.headers);
  await assertPageIsCallers(context);
  return next();
});

const forUser = (writes: boolean) =>
  base.use(async ({ context, next }) => next({ context: await identifyUser(context, { writes }) }));

export const userQuery = forUser(false);

/** Changes nothing that outlasts the session, and so is open to an impersonator. */
export const sessionMutation = forUser(true);

export const userMutation = sessionMutation.use(({ context, next }) => {
  assertInPerson(context.user);
  return next();
});

type Exceptions = Pick<TenantRule, "whenInactive" | "whenDeleted" | "whenRulesUnmet">;

function gated(rule: TenantRule, { checksFirst = false } = {}) {
  return base.meta({ permission: rule.permission }).use(async ({ context, next }, input) => {
    const entrant = await identifyActor(context, rule);
    assertOffered(rule.permission);
    // The gate comes before validation, so a refusal does not depend on the rest of the input.
    const organizationId = (input as { organizationId?: unknown } | undefined)?.organizationId;
    const transact = <Result>(work: (tenant: Tenant) => Promise<Result>) =>
      enterTenant(entrant, organizationId, rule, (tenant) =>
        rule.writes ? withinLimitsOf(tenant, rule.permission, () => work(tenant)) : work(tenant),
      );
    if (checksFirst) await enterTenant(entrant, organizationId, rule, async () => {});
    return next({ context: { transact } });
  });
}

function inOneTransaction(rule: TenantRule) {
  return gated(rule).use(({ context, next }) =>
    context.transact(async (tenant) => next({ context: { tenant } })),
  );
}

export function tenantQuery(permission: Permission) {
  return inOneTransaction({ permission, writes: false });
}

export function tenantMutation(permission: Permission, exceptions?: Exceptions) {
  return inOneTransaction({ permission, writes: true, ...exceptions });
}

/**
 * For work that must not hold a transaction open: files, streams, outside services. The caller is
 * checked first, and again each time the handler opens a transaction with `context.transact`.
 */
export function tenantSteps(permission: Permission, options: { writes: boolean } & Exceptions) {
  return gated({ permission, ...options }, { checksFirst: true });
}
