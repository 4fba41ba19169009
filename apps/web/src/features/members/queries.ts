import { ROLES } from "@roster/config/roles";
import { oneOf, organizationQuery, type UrlQuery } from "@/lib/query";

export const MEMBER_STATUSES = ["active", "suspended"] as const;

export function memberFilters({ q, role, status }: UrlQuery) {
  return { q, role: oneOf(role, ROLES), status: oneOf(status, MEMBER_STATUSES) };
}

export const membersQuery = (organizationId: string, url: UrlQuery) =>
  organizationQuery(
    "members",
    { organizationId, cursor: url.cursor, ...memberFilters(url) },
    (api) => api.members.list,
  );

export const memberSearchQuery = (organizationId: string, q: string) =>
  organizationQuery(
    "members",
    { organizationId, q, status: "active" as const, limit: 8 },
    (api) => api.members.list,
  );

export const resourcesQuery = (organizationId: string, userIds: string[]) =>
  organizationQuery(
    "resources",
    { organizationId, userIds: userIds.join() },
    (api) => api.members.resources,
  );
