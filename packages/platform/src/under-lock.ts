import type { AuditScope } from "@roster/auth/audit/record-audit";
import type { Person } from "@roster/auth/gate/context";
import { requireItem } from "@roster/auth/input/fields";
import { lockOrganization, type Organization } from "@roster/db";
import { systemDb } from "@roster/db/system";

/** A change by a platform admin to an organization that is not deleted. */
export function underLock(
  actor: Person,
  id: string,
  work: (scope: AuditScope, organization: Organization) => Promise<void>,
) {
  return systemDb().$transaction(async (db) => {
    await lockOrganization(db, id);
    await work(
      { db, organizationId: id, actor },
      await requireItem(id, () => db.organization.findFirst({ where: { id, deletedAt: null } })),
    );
  });
}
