import { organizationQuery, type UrlQuery } from "@/lib/query";

export const joinRequestsQuery = (organizationId: string, { cursor }: UrlQuery) =>
  organizationQuery("joinRequests", { organizationId, cursor }, (api) => api.joinRequests.list);
