import { organizationQuery, type UrlQuery } from "@/lib/query";

export const auditFilters = ({ action, actorId, from, to }: UrlQuery) => ({
  action,
  actorId,
  from,
  to,
});

export const auditQuery = (organizationId: string, url: UrlQuery) =>
  organizationQuery(
    "audit",
    { organizationId, cursor: url.cursor, ...auditFilters(url) },
    (api) => api.audit.list,
  );
