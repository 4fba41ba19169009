import { organizationQuery } from "@/lib/query";

const limit = 8;

export const recentEventsQuery = (organizationId: string) =>
  organizationQuery("audit", { organizationId, limit }, (api) => api.audit.list);

export const recentMembersQuery = (organizationId: string) =>
  organizationQuery(
    "members",
    { organizationId, limit, order: "newest" as const },
    (api) => api.members.list,
  );

export const historyQuery = (organizationId: string) =>
  organizationQuery("history", { organizationId }, (api) => api.members.history);
