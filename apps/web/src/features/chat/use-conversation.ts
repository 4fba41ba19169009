import type { MessageItem } from "@roster/chat/chats";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { useOrganization } from "@/features/organizations/organization-context";
import { api, problemOf, useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { chatQuery } from "./queries";

/** The saved messages of the chat in the URL, and the exchange that is under way. */
export function useConversation() {
  const t = useTranslations("common");
  const { id: organizationId, refetch } = useOrganization();
  const queryClient = useQueryClient();
  const [{ chat: chatId }, updateUrl] = useUrlQuery();
  const [underWay, setUnderWay] = useState<MessageItem[]>();
  const [error, setError] = useState<string>();
  const stopping = useRef<AbortController>(undefined);
  const saved = useApiQuery(chatQuery(organizationId, chatId ?? ""), {
    enabled: Boolean(chatId),
    // A reply that was stopped is saved a moment later.
    refetchInterval: ({ state }) =>
      state.data?.messages.at(-1)?.role === "user" && state.dataUpdateCount < 20 ? 500 : false,
  });
  useEffect(() => () => stopping.current?.abort(), []);

  /** Returns whether the message was taken. */
  async function send(text: string) {
    stopping.current = new AbortController();
    const { signal } = stopping.current;
    const asked = [
      ...(saved.data?.messages ?? []),
      { id: "asked", role: "user", text, outcome: null } as const,
    ];
    const show = (reply: string) =>
      setUnderWay([...asked, { id: "reply", role: "assistant", text: reply, outcome: null }]);
    let isTaken = false;
    let reply = "";
    setError(undefined);
    show(reply);
    try {
      for await (const event of await api.chats.send(
        { organizationId, chatId, text },
        { signal },
      )) {
        isTaken = true;
        if (event.type === "chat") updateUrl({ chat: event.text });
        else reply += event.text;
        show(reply);
      }
    } catch (failure) {
      if (!signal.aborted) setError(problemOf(failure)?.message ?? t("unreachable"));
    }
    // A new chat's first read may still be under way, and a refetch would settle for its answer.
    await queryClient.cancelQueries({ queryKey: [organizationId] });
    await refetch();
    setUnderWay(undefined);
    return isTaken;
  }

  return {
    chatId,
    saved,
    error,
    send,
    messages: underWay ?? saved.data?.messages ?? [],
    isReplying: Boolean(underWay),
    stop: () => stopping.current?.abort(),
  };
}
