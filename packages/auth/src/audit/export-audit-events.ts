import type { AuditEvent } from "@roster/db";
import { z } from "zod";
import {
  csvFormat,
  download,
  downloadRoute,
  downloadSchema,
  jsonLinesFormat,
} from "../export/download";
import { tenantSteps } from "../gate/use-case";
import { presentAuditEvent } from "./audit-event";
import { auditFilters, matchingEvents, newestEventsFirst } from "./audit-filters";

const json = (value: unknown) => (value === null ? "" : JSON.stringify(value));

const FORMATS = {
  jsonl: jsonLinesFormat(presentAuditEvent),
  csv: csvFormat<AuditEvent>({
    createdAt: (event) => event.createdAt.toISOString(),
    action: (event) => event.action,
    actor: (event) => event.actorName,
    actorEmail: (event) => event.actorEmail,
    impersonator: (event) => event.impersonatorName,
    targetType: (event) => event.targetType,
    target: (event) => event.targetName,
    before: (event) => json(event.before),
    after: (event) => json(event.after),
    id: (event) => event.id,
    actorId: (event) => event.actorId,
    targetId: (event) => event.targetId,
    assistant: (event) => event.assistantName,
  }),
};

export const exportAuditEvents = tenantSteps("audit:read", { writes: false })
  .route({
    ...downloadRoute("text/csv", "application/x-ndjson"),
    path: "/organizations/{organizationId}/audit/export",

    summary: "Download the audit log as CSV or JSON Lines",
  })
  .input(auditFilters.extend({ format: z.enum(["csv", "jsonl"]).default("csv") }))
  .output(downloadSchema)
  .handler(async ({ input, context }) => {
    const where = await context.transact((tenant) => matchingEvents(tenant, input));
    return download("audit-log", FORMATS[input.format], {
      positionOf: newestEventsFirst.positionOf,
      read: (page) =>
        context.transact(({ db }) => db.auditEvent.findMany(newestEventsFirst.query(page, where))),
    });
  });
