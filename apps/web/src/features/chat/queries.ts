import { organizationQuery } from "@/lib/query";

export const chatsQuery = (organizationId: string) =>
  organizationQuery("chats", { organizationId }, (api) => api.chats.list);

export const chatQuery = (organizationId: string, id: string) =>
  organizationQuery("chat", { organizationId, id }, (api) => api.chats.get);
