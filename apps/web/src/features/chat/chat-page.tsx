"use client";

import { Button } from "@roster/ui/button";
import { Card } from "@roster/ui/card";
import { cn } from "@roster/ui/cn";
import { EmptyState } from "@roster/ui/empty-state";
import { Textarea } from "@roster/ui/input";
import { Notice } from "@roster/ui/notice";
import { useQueryClient } from "@tanstack/react-query";
import { MessageSquare } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { DialogButton } from "@/components/dialog-button";
import { QueryState } from "@/components/list/query-state";
import { Page } from "@/components/page";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUnsavedInput } from "@/lib/client/unsaved-input";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { deleteChatAction } from "./actions";
import { ChatPicker } from "./chat-picker";
import { useConversation } from "./use-conversation";

export function ChatPage() {
  const t = useTranslations("chat");
  const { id: organizationId, can } = useOrganization();
  const [, updateUrl] = useUrlQuery();
  const { chatId, saved, messages, isReplying, error, send, stop } = useConversation();
  const queryClient = useQueryClient();
  const [draft, setDraft] = useState("");
  useUnsavedInput(() => draft !== "" || isReplying);

  async function submit() {
    if (isReplying || !draft.trim()) return;
    setDraft("");
    if (!(await send(draft))) setDraft((typedSince) => [draft, typedSince].join("\n").trim());
  }

  const transcript = (
    <div role="log" className="grid grid-cols-1 gap-3 p-4">
      {messages.map(({ id, role, text, outcome }) => (
        <div
          key={id}
          className={cn(
            "whitespace-pre-wrap",
            role === "user" && "ml-auto max-w-[85%] rounded-lg bg-muted px-3 py-2",
          )}
        >
          <span className="sr-only">{t(role)} </span>
          {text || (!outcome && <span className="text-muted-foreground">{t("thinking")}</span>)}
          {outcome && outcome !== "complete" && (
            <p className="text-warning text-xs">{t(outcome)}</p>
          )}
        </div>
      ))}
    </div>
  );

  return (
    <Page
      narrow
      title={t("title")}
      description={t(can("billing:read") ? "metered" : "description")}
    >
      <div className="flex gap-2">
        <ChatPicker
          open={chatId ? { id: chatId, title: saved.data?.title } : undefined}
          disabled={isReplying}
        />
        {chatId && (
          <DialogButton
            destructive
            label={t("delete")}
            title={t("deleteTitle")}
            description={t("deleteHint")}
            submitLabel={t("delete")}
            submit={() => deleteChatAction({ organizationId, id: chatId })}
            onSuccess={() => {
              updateUrl({ chat: undefined });
              queryClient.invalidateQueries({ queryKey: [organizationId, "chats"] });
            }}
          />
        )}
      </div>
      <Card className="min-h-64">
        {messages.length > 0 ? (
          transcript
        ) : chatId ? (
          <QueryState result={saved}>{() => transcript}</QueryState>
        ) : (
          <div className="grid h-full content-center">
            <EmptyState icon={MessageSquare} title={t("empty")} />
          </div>
        )}
      </Card>
      {error && <Notice tone="destructive">{error}</Notice>}
      <div className="flex items-end gap-2">
        <Textarea
          aria-label={t("message")}
          placeholder={t("message")}
          rows={2}
          value={draft}
          onChange={({ target }) => setDraft(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            submit();
          }}
        />
        <Button variant={isReplying ? "outline" : "primary"} onClick={isReplying ? stop : submit}>
          {t(isReplying ? "stop" : "send")}
        </Button>
      </div>
    </Page>
  );
}
