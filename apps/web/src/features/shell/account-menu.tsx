"use client";

import { Menu, MenuItem, MenuSeparator } from "@roster/ui/menu";
import { Building2, LogOut } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Person } from "@/components/person";
import { useSignOut } from "@/features/identity/sign-out";
import { useOrganization } from "@/features/organizations/organization-context";

export function AccountMenu() {
  const t = useTranslations();
  const router = useRouter();
  const { viewer } = useOrganization();
  const { signOut } = useSignOut();
  return (
    <Menu
      align="start"
      trigger={
        <button
          type="button"
          aria-label={t("shell.account", { name: viewer.name })}
          className="w-full rounded-md p-1.5 hover:bg-hover aria-expanded:bg-hover"
        >
          <Person name={viewer.name} detail={viewer.email} />
        </button>
      }
    >
      <MenuItem icon={Building2} onSelect={() => router.push("/organizations")}>
        {t("organizations.title")}
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={signOut}>
        {t("identity.signOut")}
      </MenuItem>
    </Menu>
  );
}
