import { organizationQuery } from "@/lib/query";

export const endpointsQuery = (organizationId: string) =>
  organizationQuery("webhooks", { organizationId }, (api) => api.webhooks.list);

export const deliveriesQuery = (organizationId: string, id: string, cursor?: string) =>
  organizationQuery(
    "deliveries",
    { organizationId, id, cursor, limit: 20 },
    (api) => api.webhooks.deliveries,
  );
