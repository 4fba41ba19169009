import type { Transaction } from "@roster/db";
import { createSecret } from "./endpoint";

const JOINED = "member.invite.accept";

/** Disabled, since the demo must not call anyone. */
export async function seed(db: Transaction, demo: { organizationId: string; ownerId: string }) {
  const { organizationId, ownerId: makerId } = demo;
  const { id: endpointId } = await db.webhookEndpoint.create({
    data: {
      organizationId,
      makerId,
      url: "https://hooks.example.com/team",
      events: [JOINED, "member.remove"],
      enabled: false,
      secret: createSecret().sealed,
    },
  });
  const events = await db.auditEvent.findMany({
    where: { organizationId, action: JOINED },
    orderBy: { createdAt: "desc" },
    take: 4,
  });
  await db.webhookDelivery.createMany({
    data: events.map(({ id, createdAt }, index) => ({
      id: `msg_${id.replaceAll("-", "")}`,
      organizationId,
      endpointId,
      eventId: id,
      eventType: JOINED,
      attempts: 1,
      // The last answer is the one that disables an endpoint.
      status: index === 0 ? "failed" : "succeeded",
      responseStatus: index === 0 ? 410 : 200,
      lastAttemptAt: createdAt,
      createdAt,
    })),
  });
}
