import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import { tenantSteps } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationTarget } from "./organization";
import { restorableUntil } from "./restore-window";

/** A step of a package above this one. If it throws, nothing is deleted. */
export type BeforeDelete = (organizationId: string) => Promise<void>;

export const deleteOrganizationWith = (steps: BeforeDelete[]) =>
  tenantSteps("organization:delete", { writes: true, whenInactive: true })
    .route({
      method: "DELETE",
      path: "/organizations/{organizationId}",
      summary: "Delete an organization, which an owner can restore for a while",
    })
    .input(organizationInput)
    .output(z.object({ id: z.string(), restorableUntil: z.date() }))
    .handler(async ({ input: { organizationId: id }, context }) => {
      for (const step of steps) await step(id);
      return context.transact(async (tenant) => {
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
    });
