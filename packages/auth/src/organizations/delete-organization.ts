import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationTarget } from "./organization";
import { restorableUntil } from "./restore-window";

export const deleteOrganization = tenantMutation("organization:delete", { whenInactive: true })
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}",
    summary: "Delete an organization, which an owner can restore for a while",
  })
  .input(organizationInput)
  .output(z.object({ id: z.string(), restorableUntil: z.date() }))
  .handler(async ({ input: { organizationId: id }, context: { tenant } }) => {
    const deletedAt = new Date();
    const organization = await tenant.db.organization.update({
      where: { id },
      data: { deletedAt },
    });
    await recordAudit(tenant, {
      action: "organization.delete",
      target: organizationTarget(organization),
      before: { deleted: false },
      after: { deleted: true },
    });
    return { id, restorableUntil: restorableUntil(deletedAt) };
  });
