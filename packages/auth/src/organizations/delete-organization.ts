import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import { emit } from "../events/emit";
import { organizationIn } from "../events/events";
import { tenantSteps } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationTarget } from "./organization";
import { type BeforeDelete, prepareAndDelete } from "./prepare-deletion";
import { restorableUntil } from "./restore-window";

export type { BeforeDelete };

/** `steps` run beside the features' `before` hooks. */
export const deleteOrganizationWith = (steps: BeforeDelete[]) =>
  tenantSteps("organization:delete", { writes: true, whenInactive: true })
    .route({
      method: "DELETE",
      path: "/organizations/{organizationId}",
      summary: "Delete an organization, which an owner can restore for a while",
    })
    .input(organizationInput)
    .output(z.object({ id: z.string(), restorableUntil: z.date() }))
    .handler(({ input: { organizationId: id }, context }) =>
      prepareAndDelete([id], steps, (finish) =>
        context.transact(async (tenant) => {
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
          await emit(tenant, "organization.deleted", {
            organization: organizationIn(organization),
          });
          finish();
          return { id, restorableUntil: restorableUntil(deletedAt) };
        }),
      ),
    );
