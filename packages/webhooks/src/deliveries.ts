import { recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import { tenantMutation, tenantQuery } from "@roster/auth/gate/use-case";
import { itemInput, requireItem } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { WebhookStatus } from "@roster/db";
import { z } from "zod";
import { endpointTarget, requireEndpoint } from "./endpoint";

const deliverySchema = z.object({
  id: z.string().describe("The webhook-id header"),
  eventType: z.string(),
  status: z.enum(WebhookStatus),
  attempts: z.int(),
  responseStatus: z.int().nullable(),
  error: z.string().nullable(),
  lastAttemptAt: z.date().nullable(),
  createdAt: z.date(),
});

export type DeliveryItem = z.infer<typeof deliverySchema>;

const newestFirst = keyset("id", "desc");

export const listDeliveries = tenantQuery("webhook:manage")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/webhooks/{id}/deliveries",
    summary: "Read an endpoint's delivery log",
  })
  .input(itemInput.extend(pageInput))
  .output(pageOf(deliverySchema))
  .handler(async ({ input, context: { tenant } }) => {
    const { id: endpointId } = await requireEndpoint(tenant, input.id);
    const deliveries = await tenant.db.webhookDelivery.findMany(
      newestFirst.query(input, { endpointId }),
    );
    return newestFirst.page(input, deliveries, (delivery) => delivery);
  });

export const replayDelivery = tenantMutation("webhook:manage")
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/webhook-deliveries/{id}/replay",
    summary: "Send a delivery again now, under the same webhook-id",
  })
  .input(itemInput)
  .output(deliverySchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const { endpoint, eventType } = await requireItem(id, () =>
      tenant.db.webhookDelivery.findUnique({ where: { id }, include: { endpoint: true } }),
    );
    if (!endpoint.enabled) throw new AppError("BAD_REQUEST", { reason: "endpointDisabled" });
    await recordAudit(tenant, {
      action: "webhook.replay",
      target: endpointTarget(endpoint),
      after: { deliveryId: id, eventType },
    });
    // A trigger queues every delivery that is set to pending.
    return tenant.db.webhookDelivery.update({ where: { id }, data: { status: "pending" } });
  });
