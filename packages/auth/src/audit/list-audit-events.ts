import { tenantQuery } from "../gate/use-case";
import { pageInput, pageOf } from "../input/paging";
import {
  auditEventSchema,
  auditFilters,
  matchingEvents,
  newestEventsFirst,
  presentAuditEvent,
} from "./audit-event";

export const listAuditEvents = tenantQuery("audit:read")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/audit",
    summary: "Read the audit log",
  })
  .input(auditFilters.extend(pageInput))
  .output(pageOf(auditEventSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const events = await tenant.db.auditEvent.findMany(
      newestEventsFirst.query(input, matchingEvents(input)),
    );
    return newestEventsFirst.page(input, events, presentAuditEvent);
  });
