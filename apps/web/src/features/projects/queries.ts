import { organizationQuery, type UrlQuery } from "@/lib/query";

export const projectsQuery = (organizationId: string, { q, cursor }: UrlQuery) =>
  organizationQuery("projects", { organizationId, q, cursor }, (api) => api.projects.list);
