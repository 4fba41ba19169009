import { type Api, organizationQuery, type Query } from "@/lib/query";

export type Me = Awaited<ReturnType<Api["me"]["get"]>>;

export const meQuery: Query<Me> = { key: ["me"], read: (api) => api.me.get() };

export const overviewQuery = (organizationId: string) =>
  organizationQuery("overview", { organizationId }, (api) => api.organizations.overview);

export type Settings = Awaited<ReturnType<Api["organizations"]["get"]>>;
