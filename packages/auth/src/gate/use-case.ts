/**
 * Every use case starts from one of these. They differ in who may call (anyone, a signed-in user,
 * a member with a permission) and in whether anything is changed (query or mutation).
 */
import { os } from "@orpc/server";
import { env } from "@roster/config/env";
import type { Permission } from "@roster/config/roles";
import { AppError } from "../errors/app-error";
import { hasBearer, type RequestContext } from "./context";
import { spendRateLimit } from "./rate-limit";
import { enterTenant, type Tenant, type TenantRule } from "./tenant";

export interface UseCaseMeta {
  permission?: Permission;
}

const base = os.$context<RequestContext>().$meta<UseCaseMeta>({});

/** A browser adds the cookie to requests that other sites make. Only the origin tells them apart. */
function assertOwnOrigin(headers: Headers) {
  const origin = env().APP_URL;
  if (!hasBearer(headers) && headers.get("origin") !== origin) {
    throw new AppError("FORBIDDEN", { reason: "wrongOrigin", values: { origin } });
  }
}

export const publicQuery = base;

export const publicMutation = base.use(({ context, next }) => {
  assertOwnOrigin(context.headers);
  return next();
});

export const userQuery = base.use(async ({ context, next }) => {
  const caller = await context.caller();
  if (!caller) throw new AppError("UNAUTHORIZED");
  return next({ context: { user: caller.user, session: caller.session } });
});

export const userMutation = userQuery.use(async ({ context, next }) => {
  assertOwnOrigin(context.headers);
  await spendRateLimit("writesPerUser", context.user.id);
  return next();
});

type Exceptions = Pick<TenantRule, "whenInactive" | "whenDeleted">;

function gated(rule: TenantRule) {
  return (rule.writes ? userMutation : userQuery)
    .meta({ permission: rule.permission })
    .use(({ context, next }, input) => {
      // The gate comes before validation, so a refusal does not depend on the rest of the input.
      const organizationId = (input as { organizationId?: unknown } | undefined)?.organizationId;
      const transact = <Result>(work: (tenant: Tenant) => Promise<Result>) =>
        enterTenant(context, organizationId, rule, work);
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
  return gated({ permission, ...options }).use(async ({ context, next }) => {
    await context.transact(async () => {});
    return next();
  });
}
