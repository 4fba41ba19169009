import { organizationQuery, type UrlQuery } from "@/lib/query";

export const apiKeysQuery = (organizationId: string, { cursor }: UrlQuery) =>
  organizationQuery("apiKeys", { organizationId, cursor }, (api) => api.apiKeys.list);
