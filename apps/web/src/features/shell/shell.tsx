"use client";

import { Button } from "@roster/ui/button";
import { HiddenTitle, Modal } from "@roster/ui/dialog";
import { MenuIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useOrganization } from "@/features/organizations/organization-context";
import { Sidebar } from "./sidebar";

export function Shell({ children }: { children: ReactNode }) {
  const t = useTranslations("shell");
  const { name } = useOrganization();
  const [isDrawerOpen, setDrawerOpen] = useState(false);
  const closeDrawer = () => setDrawerOpen(false);

  return (
    <div className="flex min-h-dvh max-md:flex-col">
      <a
        href="#content"
        className="fixed top-2 left-2 z-50 rounded-md border bg-popover px-3 py-2 not-focus:-translate-y-20"
      >
        {t("skip")}
      </a>
      <aside className="sticky top-0 h-dvh w-60 shrink-0 max-md:hidden">
        <Sidebar />
      </aside>
      <header className="sticky top-0 z-10 flex h-12 items-center gap-2 border-b bg-canvas px-2 md:hidden">
        <Button
          variant="ghost"
          size="icon"
          aria-label={t("openMenu")}
          onClick={() => setDrawerOpen(true)}
        >
          <MenuIcon />
        </Button>
        <span className="truncate font-semibold">{name}</span>
      </header>
      {isDrawerOpen && (
        <Modal placement="drawer" onClose={closeDrawer}>
          <HiddenTitle>{t("navigation")}</HiddenTitle>
          <Sidebar onNavigate={closeDrawer} />
        </Modal>
      )}
      <main
        id="content"
        className="min-w-0 flex-1 bg-background md:my-2 md:mr-2 md:rounded-lg md:border md:shadow-xs"
      >
        {children}
      </main>
    </div>
  );
}
