import { organizationQuery } from "@/lib/query";

export const chatsQuery = (organizationId: string, cursor?: string) =>
  organizationQuery("chats", { organizationId, cursor }, (api) => api.chats.list);

export const chatQuery = (organizationId: string, id: string) =>
  organizationQuery("chat", { organizationId, id }, (api) => api.chats.get);
