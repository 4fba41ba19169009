import type { AuditEvent } from "@roster/db";
import { z } from "zod";

const snapshotSchema = z.record(z.string(), z.unknown()).nullable();

export const auditEventSchema = z.object({
  id: z.string(),
  action: z.string(),
  actor: z.object({ id: z.string(), name: z.string(), email: z.string().nullable() }).nullable(),
  impersonator: z.object({ id: z.string(), name: z.string() }).nullable(),
  assistant: z
    .object({ id: z.string(), name: z.string() })
    .nullable()
    .describe("The program that the actor worked through"),
  target: z.object({ type: z.string(), id: z.string(), name: z.string() }),
  before: snapshotSchema,
  after: snapshotSchema,
  createdAt: z.date(),
});

export type AuditItem = z.infer<typeof auditEventSchema>;

export function presentAuditEvent(event: AuditEvent): AuditItem {
  const { id, action, actorId, impersonatorId, assistantId, createdAt } = event;
  return {
    id,
    action,
    actor: actorId ? { id: actorId, name: event.actorName ?? "", email: event.actorEmail } : null,
    impersonator: impersonatorId
      ? { id: impersonatorId, name: event.impersonatorName ?? "" }
      : null,
    assistant: assistantId ? { id: assistantId, name: event.assistantName ?? "" } : null,
    target: { type: event.targetType, id: event.targetId, name: event.targetName },
    before: event.before as AuditItem["before"],
    after: event.after as AuditItem["after"],
    createdAt,
  };
}
