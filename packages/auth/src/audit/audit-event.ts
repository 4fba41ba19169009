import type { AuditEvent, Prisma } from "@roster/db";
import { z } from "zod";
import { idSchema, lineSchema, organizationInput } from "../input/fields";
import { keyset } from "../input/paging";

const snapshotSchema = z.record(z.string(), z.unknown()).nullable();

export const auditEventSchema = z.object({
  id: z.string(),
  action: z.string(),
  actor: z.object({ id: z.string(), name: z.string(), email: z.string().nullable() }).nullable(),
  impersonator: z.object({ id: z.string(), name: z.string() }).nullable(),
  target: z.object({ type: z.string(), id: z.string(), name: z.string() }),
  before: snapshotSchema,
  after: snapshotSchema,
  createdAt: z.date(),
});

export type AuditItem = z.infer<typeof auditEventSchema>;

export function presentAuditEvent(event: AuditEvent): AuditItem {
  const { id, action, actorId, impersonatorId, createdAt } = event;
  return {
    id,
    action,
    actor: actorId ? { id: actorId, name: event.actorName ?? "", email: event.actorEmail } : null,
    impersonator: impersonatorId
      ? { id: impersonatorId, name: event.impersonatorName ?? "" }
      : null,
    target: { type: event.targetType, id: event.targetId, name: event.targetName },
    before: event.before as AuditItem["before"],
    after: event.after as AuditItem["after"],
    createdAt,
  };
}

/** An instant, or a whole day in UTC. */
const boundarySchema = (timeOfDay: string) =>
  z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], "badDate")
    .transform((text) => new Date(text.includes("T") ? text : `${text}T${timeOfDay}Z`))
    .refine((date) => date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999, "badDate")
    .optional();

export const auditFilters = organizationInput.extend({
  action: lineSchema(100).optional(),
  actorId: idSchema.optional(),
  from: boundarySchema("00:00:00.000"),
  to: boundarySchema("23:59:59.999"),
});

export function matchingEvents(filters: z.infer<typeof auditFilters>): Prisma.AuditEventWhereInput {
  const { action, actorId, from, to } = filters;
  return { action: action || undefined, actorId, createdAt: { gte: from, lte: to } };
}

export const newestEventsFirst = keyset("id", "desc");
