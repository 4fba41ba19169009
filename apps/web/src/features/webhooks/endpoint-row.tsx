"use client";

import { Badge } from "@roster/ui/badge";
import { Button } from "@roster/ui/button";
import { CardRow } from "@roster/ui/card";
import { MenuItem, MenuSeparator } from "@roster/ui/menu";
import type { EndpointItem } from "@roster/webhooks/endpoint";
import { CirclePause, CirclePlay, Pencil, RefreshCw, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { RowMenu } from "@/components/row-menu";
import { useOrganization } from "@/features/organizations/organization-context";
import { useAction } from "@/lib/client/use-action";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { updateEndpointAction } from "./actions";

interface EndpointRowProps {
  endpoint: EndpointItem;
  isShown: boolean;
  onTask(dialog: "edit" | "rotate" | "delete"): void;
}

export function EndpointRow({
  endpoint: { id, url, events, enabled, makerName },
  isShown,
  onTask,
}: EndpointRowProps) {
  const t = useTranslations("webhooks");
  const { id: organizationId, refetch } = useOrganization();
  const [, updateUrl] = useUrlQuery();
  const { run, isPending } = useAction();
  const toggle = () =>
    run(() => updateEndpointAction({ organizationId, id, enabled: !enabled }), {
      onSuccess: refetch,
    });

  return (
    <CardRow
      title={<span className="line-clamp-2 break-all">{url}</span>}
      description={`${t("eventCount", { count: events.length })} · ${makerName ? t("addedBy", { name: makerName }) : t("makerGone")}`}
    >
      {!enabled && <Badge tone="warning">{t("disabled")}</Badge>}
      {!isShown && <Button onClick={() => updateUrl({ endpoint: id })}>{t("log.title")}</Button>}
      <RowMenu name={url} pending={isPending}>
        <MenuItem icon={Pencil} onSelect={() => onTask("edit")}>
          {t("edit")}
        </MenuItem>
        <MenuItem icon={enabled ? CirclePause : CirclePlay} onSelect={toggle}>
          {t(enabled ? "disable" : "enable")}
        </MenuItem>
        <MenuItem icon={RefreshCw} onSelect={() => onTask("rotate")}>
          {t("rotate.submit")}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Trash2} destructive onSelect={() => onTask("delete")}>
          {t("delete.submit")}
        </MenuItem>
      </RowMenu>
    </CardRow>
  );
}
