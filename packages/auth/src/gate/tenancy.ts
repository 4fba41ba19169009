import { env } from "@roster/config/env";
import type { Permission } from "@roster/config/roles";
import { AppError } from "../errors/app-error";

const NOT_OFFERED = {
  teams: /^$/,
  single: /^organization:delete$/,
  personal: /^(member:|invitation:|role:|sso:|organization:(delete|transfer))/,
};

/** Whether the permission means anything in this installation's tenancy mode. */
export const isOffered = (permission: Permission) =>
  !NOT_OFFERED[env().TENANCY_MODE].test(permission);

export function assertOffered(permission: Permission) {
  if (!isOffered(permission)) throw new AppError("ORG_NOT_CONFIGURED");
}

export const assertHasTeams = () => assertOffered("member:read");
