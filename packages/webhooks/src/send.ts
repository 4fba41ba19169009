import { presentAuditEvent } from "@roster/auth/audit/audit-event";
import { config } from "@roster/config";
import type { AuditEvent, WebhookEndpoint } from "@roster/db";
import { unseal } from "@roster/db/seal";
import { guardedFetch } from "@roster/outbound/guarded-fetch";
import { Webhook } from "standardwebhooks";

function signingSecrets({ secret, previousSecret, previousSecretUntil }: WebhookEndpoint) {
  const isRotating = previousSecret && previousSecretUntil && previousSecretUntil > new Date();
  return (isRotating ? [secret, previousSecret] : [secret]).map(unseal);
}

/** One attempt, in the Standard Webhooks format. The answer's body is never read or kept. */
export async function send(endpoint: WebhookEndpoint, id: string, event: AuditEvent) {
  const { action, createdAt, ...data } = presentAuditEvent(event);
  const body = JSON.stringify({
    type: action,
    timestamp: createdAt,
    data: { organizationId: event.organizationId, ...data },
  });
  const now = new Date();
  try {
    const response = await guardedFetch(endpoint.url, {
      method: "POST",
      body,
      headers: {
        "content-type": "application/json",
        "user-agent": `${encodeURIComponent(config.name)}-Webhooks`,
        "webhook-id": id,
        "webhook-timestamp": `${Math.floor(now.getTime() / 1000)}`,
        "webhook-signature": signingSecrets(endpoint)
          .map((secret) => new Webhook(secret).sign(id, now, body))
          .join(" "),
      },
    });
    await response.body?.cancel();
    return { isDelivered: response.ok, responseStatus: response.status, error: null };
  } catch (error) {
    return {
      isDelivered: false,
      responseStatus: null,
      error: (error as Error).message.slice(0, 200),
    };
  }
}
