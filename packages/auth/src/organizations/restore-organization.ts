import { recordAudit } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import { emit } from "../events/emit";
import { organizationIn } from "../events/events";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationSchema, organizationTarget, presentOrganization } from "./organization";
import { purgeCutoff } from "./restore-window";

export const restoreOrganization = tenantMutation("organization:delete", {
  whenInactive: true,
  whenDeleted: true,
})
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/restore",
    summary: "Restore a deleted organization",
  })
  .input(organizationInput)
  .output(organizationSchema)
  .handler(async ({ input: { organizationId: id }, context: { tenant } }) => {
    const organization = await tenant.db.organization.findFirstOrThrow();
    if (organization.deletedAt) {
      if (organization.deletedAt <= purgeCutoff()) throw new AppError("ORG_NOT_FOUND");
      await tenant.db.organization.update({ where: { id }, data: { deletedAt: null } });
      await recordAudit(tenant, {
        action: "organization.restore",
        target: organizationTarget(organization),
        before: { deleted: true },
        after: { deleted: false },
      });
      await emit(tenant, "organization.restored", { organization: organizationIn(organization) });
    }
    return presentOrganization(organization, tenant.role);
  });
