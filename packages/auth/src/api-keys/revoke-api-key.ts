import { recordAudit } from "../audit/record-audit";
import { tenantMutation } from "../gate/use-case";
import { itemInput, requireItem } from "../input/fields";
import { apiKeySchema, keyTarget } from "./api-key";

// A leaked key must be revocable whatever state the organization is in.
export const revokeApiKey = tenantMutation("apiKey:manage", { whenInactive: true })
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/api-keys/{id}",
    summary: "Revoke a key",
  })
  .input(itemInput)
  .output(apiKeySchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const apiKey = await requireItem(id, () =>
      tenant.db.apiKey.findFirst({ where: { id, revokedAt: null } }),
    );
    await tenant.db.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
    await recordAudit(tenant, {
      action: "apiKey.revoke",
      target: keyTarget(apiKey),
      before: { permissions: apiKey.permissions },
    });
    return apiKey;
  });
