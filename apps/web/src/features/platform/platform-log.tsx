"use client";

import type { PlatformAction } from "@roster/platform/record-event";
import { CardRow } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { ScrollText } from "lucide-react";
import { useTranslations } from "next-intl";
import { PagedList } from "@/components/list/paged-list";
import { emphasis } from "@/components/rich-text";
import { TimeAgo } from "@/components/time";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { logQuery } from "./queries";

/** All of it, or what was done to one user or organization. */
export function PlatformLog({ targetId }: { targetId?: string }) {
  const t = useTranslations("platform.log");
  const [url] = useUrlQuery();
  const cursorName = targetId ? "log" : "cursor";
  // The log outlives features, so it may hold an action that the catalog no longer knows.
  function sentenceOf(action: string) {
    const key = `actions.${action as PlatformAction}` as const;
    return t.has(key) ? key : "unknownAction";
  }
  return (
    <PagedList
      query={logQuery(url[cursorName], targetId)}
      cursorName={cursorName}
      empty={<EmptyState icon={ScrollText} title={t("none")} description={t("noneHint")} />}
    >
      {(events) =>
        events.map(
          ({ id, action, actorName, targetName, targetEmail, detail, reason, createdAt }) => (
            <CardRow
              key={id}
              title={
                <span className="font-normal text-muted-foreground">
                  {t.rich(sentenceOf(action), {
                    action,
                    actor: actorName ?? t("command"),
                    target: targetName,
                    detail: detail ?? "",
                    ...emphasis,
                  })}
                </span>
              }
              description={
                <>
                  {reason && <p className="text-foreground">{t("reason", { reason })}</p>}
                  <p className="text-xs">
                    <TimeAgo date={createdAt} />
                    {!targetId && targetEmail && ` · ${targetEmail}`}
                  </p>
                </>
              }
            />
          ),
        )
      }
    </PagedList>
  );
}
