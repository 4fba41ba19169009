import { PERMISSIONS } from "@roster/config/roles";

/** Actions that are not named after the resource whose permissions they need. */
const NEEDS = Object.entries({
  group_: "member:read",
  joinLink_: "invitation:create",
  mail_invite: "invitation:create",
  member_directory: "scim:manage",
  member_domain: "sso:read",
  member_sso: "sso:read",
});

/** Whether this installation ever records an action, given by its key in the catalog. */
export function canHappen(
  key: string,
  { offeredPermissions, tenancyMode }: { offeredPermissions: string[]; tenancyMode: string },
) {
  // Among teams, only people at a proved domain can ask to join.
  if (key.startsWith("member_request"))
    return tenancyMode === "single" || offeredPermissions.includes("sso:read");
  const named = NEEDS.find(([start]) => key.startsWith(start))?.[1];
  if (named) return offeredPermissions.includes(named);
  const own = PERMISSIONS.filter((permission) => key.startsWith(`${permission.split(":")[0]}_`));
  return own.length === 0 || own.some((permission) => offeredPermissions.includes(permission));
}
