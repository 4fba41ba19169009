import { recordAudit } from "@roster/auth/audit/record-audit";
import { tenantMutation } from "@roster/auth/gate/use-case";
import { itemInput } from "@roster/auth/input/fields";
import { DAY_MS } from "@roster/config/time";
import {
  createSecret,
  endpointTarget,
  endpointWithSecretSchema,
  requireEndpoint,
} from "./endpoint";

const OVERLAP_MS = DAY_MS;

export const rotateSecret = tenantMutation("webhook:manage")
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/webhooks/{id}/rotate-secret",
    summary: "Make a new secret. The previous one keeps signing for 24 hours",
  })
  .input(itemInput)
  .output(endpointWithSecretSchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const endpoint = await requireEndpoint(tenant, id);
    const { secret, sealed } = createSecret();
    const previousSecretUntil = new Date(Date.now() + OVERLAP_MS);
    await tenant.db.webhookEndpoint.update({
      where: { id },
      data: { secret: sealed, previousSecret: endpoint.secret, previousSecretUntil },
    });
    await recordAudit(tenant, {
      action: "webhook.rotate",
      target: endpointTarget(endpoint),
      after: { previousSecretUntil },
    });
    return { ...endpoint, secret };
  });
