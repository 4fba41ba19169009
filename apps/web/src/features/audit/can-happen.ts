import { PERMISSIONS } from "@roster/config/roles";

/** Actions whose name does not say which permission an installation must offer for them. */
const NEEDS = Object.entries({
  apiKey_: "apiKey:manage",
  group_: "member:read",
  joinLink_: "invitation:create",
  mail_invite: "invitation:create",
  member_directory: "scim:manage",
  member_domain: "sso:read",
  member_sso: "sso:read",
  role_: "role:define",
  scim_: "scim:manage",
});

/** Whether this installation ever records an action, given by its key in the catalog. */
export function canHappen(
  key: string,
  { offeredPermissions, tenancyMode }: { offeredPermissions: string[]; tenancyMode: string },
) {
  // Among teams, only people at a proved domain can ask to join.
  if (key.startsWith("member_request"))
    return tenancyMode === "single" || offeredPermissions.includes("sso:read");
  const needed =
    NEEDS.find(([start]) => key.startsWith(start))?.[1] ??
    PERMISSIONS.find((permission) => permission === `${key.split("_")[0]}:read`);
  return !needed || offeredPermissions.includes(needed);
}
