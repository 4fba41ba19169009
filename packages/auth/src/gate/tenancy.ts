import { env } from "@roster/config/env";
import type { Permission } from "@roster/config/roles";
import { AppError } from "../errors/app-error";

const NOT_IN_MODE = {
  teams: /^$/,
  single: /^organization:delete$/,
  personal: /^(member:|invitation:|role:|sso:|organization:(delete|transfer))/,
};

/** Whether the permission means anything in this installation. What does not is hidden and refused. */
export function isOffered(permission: Permission) {
  const { TENANCY_MODE, BILLING_ENABLED, AI_BASE_URL } = env();
  if (/^(billing|credit):/.test(permission)) return BILLING_ENABLED;
  if (permission.startsWith("chat:")) return Boolean(AI_BASE_URL);
  return !NOT_IN_MODE[TENANCY_MODE].test(permission);
}

export function assertOffered(permission: Permission) {
  if (!isOffered(permission)) throw new AppError("ORG_NOT_CONFIGURED");
}

export const assertHasTeams = () => assertOffered("member:read");
