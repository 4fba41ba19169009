"use client";

import { useTranslations } from "next-intl";
import { FormDialog } from "@/components/dialog";
import { useOrganization } from "@/features/organizations/organization-context";
import { useExitOrganization } from "@/features/organizations/use-switch-organization";
import { leaveOrganizationAction } from "../actions";

export function LeaveDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const exit = useExitOrganization();
  const { id, name } = useOrganization();
  return (
    <FormDialog
      destructive
      title={t("members.leave.title", { name })}
      description={t("members.leave.description")}
      submitLabel={t("members.leave.submit")}
      submit={() => leaveOrganizationAction({ organizationId: id })}
      onSuccess={() => exit(id, t("organizations.accessEnded", { name }))}
      onClose={onClose}
    />
  );
}
