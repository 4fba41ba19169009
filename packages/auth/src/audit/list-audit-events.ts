import { tenantQuery } from "../gate/use-case";
import { pageInput, pageOf } from "../input/paging";
import { auditEventSchema, presentAuditEvent } from "./audit-event";
import { auditFilters, matchingEvents, newestEventsFirst } from "./audit-filters";

export const listAuditEvents = tenantQuery("audit:read")
  .meta({ tool: "Read who changed what and when, newest first." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/audit",
    summary: "Read the audit log",
  })
  .input(auditFilters.extend(pageInput))
  .output(pageOf(auditEventSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const events = await tenant.db.auditEvent.findMany(
      newestEventsFirst.query(input, await matchingEvents(tenant, input)),
    );
    return newestEventsFirst.page(input, events, presentAuditEvent);
  });
