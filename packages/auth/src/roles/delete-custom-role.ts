import { recordAudit } from "../audit/record-audit";
import { tenantMutation } from "../gate/use-case";
import { announcingChanges } from "../members/announce-changes";
import { afterLosingAccess } from "../members/end-access";
import {
  customRoleInput,
  customRoleSchema,
  requireCustomRole,
  roleSnapshot,
  roleTarget,
} from "./custom-role";

export const deleteCustomRole = tenantMutation("role:define")
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/roles/{id}",
    summary: "Delete a custom role, taking it from all who hold it",
  })
  .input(customRoleInput)
  .output(customRoleSchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const role = await requireCustomRole(tenant, id);
    await announcingChanges(tenant, { customRoles: { some: { customRoleId: id } } }, () =>
      tenant.db.customRole.delete({ where: { id } }),
    );
    await recordAudit(tenant, {
      action: "role.delete",
      target: roleTarget(role),
      before: roleSnapshot(role),
    });
    await afterLosingAccess(tenant, {});
    return role;
  });
