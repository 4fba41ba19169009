import { organizationQuery, type UrlQuery } from "@/lib/query";

export const groupsQuery = (organizationId: string, { q, cursor }: UrlQuery) =>
  organizationQuery("groups", { organizationId, q, cursor }, (api) => api.groups.list);

export const groupSearchQuery = (organizationId: string, q: string, unmanaged?: boolean) =>
  organizationQuery(
    "groups",
    { organizationId, q, unmanaged, limit: 30 },
    (api) => api.groups.list,
  );

export const groupQuery = (organizationId: string, id: string) =>
  organizationQuery("group", { organizationId, id }, (api) => api.groups.get);
