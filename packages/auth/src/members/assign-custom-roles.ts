import { givesBeyondDelegate, PERMISSIONS, type Standing } from "@roster/config/roles";
import type { CustomRole } from "@roster/db";
import { type AuditScope, recordAudit } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import { holds } from "../gate/access";
import { notForAssistants } from "../gate/delegates";
import type { Tenant } from "../gate/tenant";
import { notify } from "../notify";
import { type DetailedMember, memberTarget } from "./member";

export async function requireCustomRoles({ db }: Tenant, ids: string[]) {
  const roles = await db.customRole.findMany({ where: { id: { in: ids } } });
  if (roles.length !== new Set(ids).size) {
    throw new AppError("BAD_ROLE", { reason: "noSuchCustomRole", field: "customRoleIds" });
  }
  return roles;
}

export function customRolesOf(member: DetailedMember) {
  return member.customRoles.map(({ customRole }) => customRole);
}

export const missingFrom = (others: CustomRole[], roles: CustomRole[]) =>
  roles.filter((role) => !others.some(({ id }) => id === role.id));

export const differ = (some: CustomRole[], others: CustomRole[]) =>
  some.length !== others.length || missingFrom(others, some).length > 0;

export const notifyOfCustomRoles = (scope: AuditScope, to: Parameters<typeof notify>[2]["to"]) =>
  notify(scope, "roleChanged", { to, path: "/settings/roles", values: { what: "customRoles" } });

/** Nobody grants a permission that they do not hold. */
export function refusalToGrant(granter: Standing, roles: CustomRole[]) {
  const inPerson = { ...granter, withheld: undefined };
  const beyondReach = roles.find(({ permissions }) =>
    // One of a feature that was removed gives nothing.
    PERMISSIONS.some(
      (permission) => permissions.includes(permission) && !holds(inPerson, permission),
    ),
  );
  if (beyondReach)
    return new AppError("FORBIDDEN", { reason: "cannotGrant", values: { role: beyondReach.name } });
  if (roles.some(({ permissions }) => givesBeyondDelegate(granter, permissions)))
    return notForAssistants();
}

export async function takeCustomRoles(
  tenant: Tenant,
  member: DetailedMember,
  wanted: CustomRole[],
) {
  const taken = missingFrom(wanted, customRolesOf(member));
  if (taken.length === 0) return;
  await tenant.db.memberCustomRole.deleteMany({
    where: { userId: member.userId, customRoleId: { in: taken.map(({ id }) => id) } },
  });
  await recordAudit(
    tenant,
    taken.map(({ name, permissions }) => ({
      action: "member.role.revoke",
      target: memberTarget(member),
      before: { role: name, permissions },
    })),
  );
}

export async function giveCustomRoles(
  tenant: Tenant,
  member: DetailedMember,
  wanted: CustomRole[],
) {
  const given = missingFrom(customRolesOf(member), wanted);
  if (given.length === 0) return;
  const refusal = refusalToGrant(tenant, given);
  if (refusal) throw refusal;

  const { organizationId, userId } = member;
  await tenant.db.memberCustomRole.createMany({
    data: given.map(({ id }) => ({ organizationId, userId, customRoleId: id })),
  });
  await recordAudit(
    tenant,
    given.map(({ name, permissions }) => ({
      action: "member.role.grant",
      target: memberTarget(member),
      after: { role: name, permissions },
    })),
  );
}
