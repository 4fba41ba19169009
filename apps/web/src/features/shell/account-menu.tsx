"use client";

import { Menu, MenuItem, MenuSeparator } from "@roster/ui/menu";
import { Building2, LogOut, Shield, UserRound } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Person } from "@/components/person";
import { useSignOut } from "@/features/identity/sign-out";
import { useOrganization } from "@/features/organizations/organization-context";

export function AccountMenu() {
  const t = useTranslations();
  const router = useRouter();
  const { viewer, tenancyMode } = useOrganization();
  const { signOut } = useSignOut();
  return (
    <Menu
      align="start"
      trigger={
        <button
          type="button"
          className="w-full rounded-md p-1.5 hover:bg-hover aria-expanded:bg-hover"
        >
          <span className="sr-only">{t("shell.account")} </span>
          <Person name={viewer.name} pictureUrl={viewer.pictureUrl} detail={viewer.email} />
        </button>
      }
    >
      <MenuItem icon={UserRound} onSelect={() => router.push("/account")}>
        {t("shell.accountSettings")}
      </MenuItem>
      {tenancyMode === "teams" && (
        <MenuItem icon={Building2} onSelect={() => router.push("/organizations")}>
          {t("shell.organizations")}
        </MenuItem>
      )}
      {viewer.platformRole !== "user" && (
        <MenuItem
          icon={Shield}
          onSelect={() =>
            router.push(`/admin/${viewer.platformRole === "admin" ? "overview" : "jobs"}`)
          }
        >
          {t("shell.platform")}
        </MenuItem>
      )}
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={signOut}>
        {t("common.signOut")}
      </MenuItem>
    </Menu>
  );
}
