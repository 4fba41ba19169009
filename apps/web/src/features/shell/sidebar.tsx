"use client";

import { Search } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import { useOrganization } from "@/features/organizations/organization-context";
import { OrganizationSwitcher } from "@/features/organizations/organization-switcher";
import { useHydrated } from "@/lib/client/use-hydrated";
import { organizationPath } from "@/lib/paths";
import { AccountMenu } from "./account-menu";
import { SIDEBAR_PAGES } from "./navigation";

const entryStyle =
  "flex h-8 items-center gap-2.5 rounded-md px-3 font-medium text-muted-foreground hover:bg-hover hover:text-foreground aria-[current]:bg-hover aria-[current]:text-foreground";

export function Sidebar({ onNavigate, onSearch }: { onNavigate?(): void; onSearch(): void }) {
  const isApple = useHydrated() && /Mac|iPhone|iPad/.test(navigator.userAgent);
  const t = useTranslations("shell");
  const pathname = usePathname();
  const { slug, can } = useOrganization();

  return (
    <div className="flex h-full flex-col gap-3 p-2.5">
      <OrganizationSwitcher />
      <nav aria-label={t("navigation")} className="grid flex-1 content-start gap-0.5">
        <button
          type="button"
          aria-keyshortcuts="Control+K Meta+K"
          className={`${entryStyle} mb-2`}
          onClick={onSearch}
        >
          <Search className="size-4" />
          {t("command.open")}
          <kbd aria-hidden className="ml-auto font-normal font-sans text-xs max-md:hidden">
            {t(isApple ? "command.appleKeys" : "command.keys")}
          </kbd>
        </button>
        {SIDEBAR_PAGES.filter(({ permission }) => can(permission)).map(
          ({ name, path, icon: Icon }) => {
            const href = organizationPath(slug, path);
            const isCurrent = pathname === href || (path !== "" && pathname.startsWith(`${href}/`));
            return (
              <Link
                key={name}
                href={href}
                onClick={onNavigate}
                aria-current={isCurrent ? "page" : undefined}
                className={entryStyle}
              >
                <Icon className="size-4" />
                {t(`pages.${name}`)}
              </Link>
            );
          },
        )}
      </nav>
      <AccountMenu />
    </div>
  );
}
