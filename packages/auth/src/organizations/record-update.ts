import type { Prisma } from "@roster/db";
import { type AuditAction, type AuditScope, recordAudit } from "../audit/record-audit";
import { emit } from "../events/emit";
import { organizationTarget } from "./organization";

/** What follows any change of an organization's settings: its audit row, and the hooks. */
export async function recordUpdate(
  scope: AuditScope,
  organization: { id: string; name: string },
  changes: Record<"before" | "after", Prisma.InputJsonObject>,
  action: AuditAction = "organization.update",
) {
  await recordAudit(scope, { action, target: organizationTarget(organization), ...changes });
  await emit(scope, "organization.updated", changes);
}
