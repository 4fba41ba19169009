import { organizationQuery } from "@/lib/query";

export const usageQuery = (organizationId: string) =>
  organizationQuery("usage", { organizationId }, (api) => api.organizations.usage);
