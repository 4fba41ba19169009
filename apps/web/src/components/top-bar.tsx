import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "./link-button";
import { Logo } from "./logo";

/** The frame of pages that belong to no organization. */
export function TopBar({ action, children }: { action?: ReactNode; children: ReactNode }) {
  const t = useTranslations("common");
  return (
    <>
      <header className="flex h-14 items-center justify-between px-4">
        <Logo />
        {action ?? (
          <LinkButton href="/dashboard" prefetch={false} variant="ghost">
            {t("toDashboard")}
          </LinkButton>
        )}
      </header>
      <main>{children}</main>
    </>
  );
}
