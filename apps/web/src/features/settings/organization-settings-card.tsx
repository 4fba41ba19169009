"use client";

import { toast } from "@roster/ui/toast";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { FormValues } from "@/components/form";
import { SettingsCard } from "@/components/settings-card";
import { useOrganization } from "@/features/organizations/organization-context";
import { organizationPath } from "@/lib/paths";
import { updateOrganizationAction } from "./actions";

type Changes = Omit<Parameters<typeof updateOrganizationAction>[0], "organizationId">;

interface OrganizationSettingsCardProps {
  /** What the fields were filled from. When it changes, they are filled again. */
  saved: unknown[];
  read(values: FormValues): Changes;
  header?: ReactNode;
  children: ReactNode;
}

export function OrganizationSettingsCard({
  saved,
  read,
  header,
  children,
}: OrganizationSettingsCardProps) {
  const t = useTranslations("settings");
  const router = useRouter();
  const { id: organizationId, can, canChange } = useOrganization();
  const lock = can("organization:update") ? "inactive" : "readOnly";

  return (
    <SettingsCard
      header={header}
      lockedBecause={canChange("organization:update") ? undefined : t(lock)}
      submit={(values) => updateOrganizationAction({ organizationId, ...read(values) })}
      onSuccess={({ slug }) => {
        toast.success(t("saved"));
        router.replace(organizationPath(slug, "/settings"), { scroll: false });
        router.refresh();
      }}
    >
      <div key={JSON.stringify(saved)} className="contents">
        {children}
      </div>
    </SettingsCard>
  );
}
