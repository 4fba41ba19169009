import { env } from "@roster/config/env";
import { featureOf, isInstalled } from "@roster/config/features";
import type { Permission } from "@roster/config/roles";
import { AppError } from "../errors/app-error";

const NOT_IN_MODE = {
  teams: /^$/,
  single: /^organization:delete$/,
  personal: /^(member:|invitation:|role:|organization:(delete|transfer))/,
};

/** Whether the permission means anything in this installation. What does not is hidden and refused. */
export function isOffered(permission: Permission) {
  if (permission === "apiKey:manage") return isInstalled("api-keys");
  const isFeatureOffered = featureOf(permission)?.isOffered?.(env()) ?? true;
  return isFeatureOffered && !NOT_IN_MODE[env().TENANCY_MODE].test(permission);
}

export function assertOffered(permission: Permission) {
  if (!isOffered(permission)) throw new AppError("ORG_NOT_CONFIGURED");
}

export const assertHasTeams = () => assertOffered("member:read");

/** Without billing nobody could upgrade, so no plan limits anything. */
export const hasPlans = () => env().BILLING_ENABLED && isInstalled("billing");
