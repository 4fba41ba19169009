/** What the core knows of a directory: that it manages some members, and must hear of the others. */

import type { Member } from "@roster/db";
import type { AuditScope } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import { hookPoint } from "../events/registry";
import type { OrganizationScope } from "../gate/scope";

/** It may change the member, or refuse. */
export const directoryPoint =
  hookPoint<(scope: AuditScope, userId: string, news: { hasJoined: boolean }) => Promise<void>>(
    "directory",
  );

/** The domains that an organization has proved. */
export const provedDomainsPoint =
  hookPoint<(scope: OrganizationScope) => Promise<string[]>>("domains");

/** For an organization with `hasDirectory`. Unlike a hook, it costs the others nothing. */
export async function tellDirectory(
  scope: AuditScope,
  userId: string,
  news = { hasJoined: false },
) {
  if (scope.actor?.directory) return;
  for (const { answer } of await directoryPoint.answers()) await answer(scope, userId, news);
}

export async function tellDirectoryOfChange(scope: AuditScope, ...userIds: string[]) {
  if (
    !(await scope.db.organization.count({
      where: { id: scope.organizationId, hasDirectory: true },
    }))
  )
    return;
  for (const userId of userIds) await tellDirectory(scope, userId);
}

/** Making someone an owner takes them out of the directory's hands, and so is always allowed. */
export function assertNotManaged(
  member: Member,
  wanted: Pick<Member, "role"> & { status: string },
) {
  const changesRole = wanted.role !== member.role && wanted.role !== "owner";
  if (
    (member.isManaged && wanted.status !== member.status) ||
    (member.isRoleManaged && changesRole)
  )
    throw new AppError("FORBIDDEN", { reason: "managedMember" });
}
