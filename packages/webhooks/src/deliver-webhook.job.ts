import { readableBy } from "@roster/auth/audit/audit-readers";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { standingsOf } from "@roster/auth/members/standings";
import { daysAgo } from "@roster/config/time";
import type { AuditEvent, Transaction, WebhookEndpoint } from "@roster/db";
import { announce } from "@roster/db/live";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { endpointTarget } from "./endpoint";
import { send } from "./send";

const GONE = 410;
const LOG_DAYS = 30;

async function reasonToHoldBack(
  { enabled, makerId, organizationId }: WebhookEndpoint,
  event: AuditEvent,
) {
  if (!enabled) return "The endpoint is disabled";
  if (event.readerPermission === null) return;
  const maker = makerId ?? "";
  const standings = await standingsOf({ db: systemDb(), organizationId }, [maker]);
  const where = { id: event.id, ...readableBy(maker, standings.get(maker)) };
  if ((await systemDb().auditEvent.count({ where })) === 0)
    return "The event is private, and whoever added the endpoint may not see it";
}

async function disableGone(db: Transaction, endpoint: WebhookEndpoint) {
  const { id, organizationId } = endpoint;
  const [before, after] = [{ enabled: true }, { enabled: false }];
  const { count } = await db.webhookEndpoint.updateMany({ where: { id, ...before }, data: after });
  if (count === 0) return;
  await recordAudit(
    { db, organizationId, actor: null },
    { action: "webhook.gone", target: endpointTarget(endpoint), before, after },
  );
}

/** The database queues this job: see `app.queue_webhook_delivery`. */
export const deliverWebhook = handleJob(
  defineJob({
    name: "deliver_webhook",
    payload: z.object({ deliveryId: z.string() }),
    lane: { name: "webhooks", slots: 10 },
  }),
  async ({ deliveryId: id }, attempt) => {
    const delivery = await systemDb().webhookDelivery.findFirst({
      where: { id, status: "pending" },
      include: { endpoint: true },
    });
    if (!delivery) return;
    const { endpoint, organizationId, eventId } = delivery;
    const event = await systemDb().auditEvent.findUniqueOrThrow({ where: { id: eventId } });
    const refusal = await reasonToHoldBack(endpoint, event);
    const { isDelivered, ...answer } = refusal
      ? { isDelivered: false, responseStatus: null, error: refusal }
      : await send(endpoint, id, event);
    const isGone = answer.responseStatus === GONE;
    const isFinal = isDelivered || isGone || Boolean(refusal) || attempt.isLast;

    await systemDb().$transaction(async (db) => {
      if (isGone) await disableGone(db, endpoint);
      const status = isFinal ? (isDelivered ? "succeeded" : "failed") : undefined;
      await db.webhookDelivery.updateMany({
        where: { id },
        data: { ...answer, status, attempts: { increment: 1 }, lastAttemptAt: new Date() },
      });
      await announce(db, { organizationId, topics: ["webhook"] });
    });
    if (!isFinal)
      throw new Error(`Webhook ${id}: ${answer.error ?? `status ${answer.responseStatus}`}`);
  },
);

export const clearOldDeliveries = handleJob(
  defineJob({ name: "clear_old_deliveries", payload: z.unknown(), schedule: "29 3 * * *" }),
  async () => {
    const cutoff = daysAgo(LOG_DAYS);
    await systemDb().webhookDelivery.deleteMany({
      where: { createdAt: { lt: cutoff }, status: { not: "pending" } },
    });
  },
);
