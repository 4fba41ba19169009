"use client";

import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { loadPage } from "@/lib/paths";
import { stopImpersonatingAction } from "./actions";

export function ImpersonationBanner({ name, minutesLeft }: { name: string; minutesLeft: number }) {
  const t = useTranslations("common.impersonation");
  return (
    <aside
      aria-label={t("label")}
      className="fixed inset-x-3 z-40 max-md:bottom-2 md:top-2 mx-auto flex w-fit items-center gap-3 rounded-lg bg-warning py-1 pr-1 pl-3 text-primary-foreground shadow-overlay"
    >
      <span className="line-clamp-2 min-w-0">{t("text", { name, minutesLeft })}</span>
      <ActionButton
        size="sm"
        className="text-foreground"
        action={() => stopImpersonatingAction(undefined)}
        onSuccess={() => loadPage("/admin")}
      >
        {t("stop")}
      </ActionButton>
    </aside>
  );
}
