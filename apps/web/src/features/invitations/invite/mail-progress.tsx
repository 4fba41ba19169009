"use client";

import { Notice } from "@roster/ui/notice";
import { Progress } from "@roster/ui/progress";
import { useTranslations } from "next-intl";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { importProgressQuery } from "../queries";

export function MailProgress({ issuedAt, total }: { issuedAt: Date; total: number }) {
  const t = useTranslations("invitations.progress");
  const { data } = useApiQuery(importProgressQuery(useOrganization().id, issuedAt), {
    refetchInterval: ({ state }) => (state.data?.queued === 0 ? false : 1000),
  });
  const { queued = total, sent = 0, failed = 0 } = data ?? {};

  return (
    <div className="grid gap-2">
      <Progress label={t("label")} value={total - queued} max={total} />
      <p role="status" className="text-muted-foreground text-xs">
        {t("sent", { sent, total })} {queued > 0 && t("goesOn")}
      </p>
      {failed > 0 && <Notice tone="destructive">{t("failed", { failed })}</Notice>}
    </div>
  );
}
