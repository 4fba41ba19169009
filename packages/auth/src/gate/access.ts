import { PERMISSIONS, type Permission, permissionsOf, type Standing } from "@roster/config/roles";
import { isOffered } from "./tenancy";

/** Whether the ranked role or one of the custom roles gives the permission. */
export function holds({ role, customPermissions, withheld }: Standing, permission: Permission) {
  if (withheld?.includes(permission)) return false;
  return customPermissions.includes(permission) || permissionsOf(role).includes(permission);
}

export function permissionsHeld(standing: Standing) {
  return PERMISSIONS.filter((permission) => isOffered(permission) && holds(standing, permission));
}
