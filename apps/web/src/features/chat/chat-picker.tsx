"use client";

import { Button } from "@roster/ui/button";
import { Select } from "@roster/ui/input";
import { keepPreviousData } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { chatsQuery } from "./queries";

interface ChatPickerProps {
  open?: { id: string; title?: string };
  disabled: boolean;
}

export function ChatPicker({ open, disabled }: ChatPickerProps) {
  const t = useTranslations("chat");
  const [, updateUrl] = useUrlQuery();
  const [cursors, setCursors] = useState<string[]>([]);
  const { data, isPlaceholderData } = useApiQuery(
    chatsQuery(useOrganization().id, cursors.at(-1)),
    {
      placeholderData: keepPreviousData,
    },
  );
  const { items = [], nextCursor } = data ?? {};
  // The open chat may be on another page of the list.
  const chats = open && !items.some(({ id }) => id === open.id) ? [open, ...items] : items;

  return (
    <>
      <Select
        variant="filter"
        aria-label={t("choose")}
        className="min-w-0 flex-1"
        disabled={disabled}
        value={open?.id ?? ""}
        onChange={({ target }) => updateUrl({ chat: target.value })}
      >
        <option value="">{t("new")}</option>
        {chats.map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
      </Select>
      {(nextCursor || cursors.length > 0) && (
        <>
          <Button disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            <ChevronLeft />
            <span className="max-sm:sr-only">{t("newer")}</span>
          </Button>
          <span role="status" className="self-center whitespace-nowrap text-muted-foreground">
            {t("page", { page: cursors.length + 1 })}
          </span>
          <Button
            disabled={!nextCursor}
            onClick={() => nextCursor && !isPlaceholderData && setCursors([...cursors, nextCursor])}
          >
            <span className="max-sm:sr-only">{t("older")}</span>
            <ChevronRight />
          </Button>
        </>
      )}
    </>
  );
}
