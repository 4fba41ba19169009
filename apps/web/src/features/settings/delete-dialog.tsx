"use client";

import { config } from "@roster/config";
import { Notice } from "@roster/ui/notice";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import { TextField } from "@/components/form-fields";
import { emphasis } from "@/components/rich-text";
import { useOrganization } from "@/features/organizations/organization-context";
import { overviewQuery } from "@/features/organizations/queries";
import { useExitOrganization } from "@/features/organizations/use-switch-organization";
import { useApiQuery } from "@/lib/client/api";
import { deleteOrganizationAction } from "./actions";

/** Keyboards and copying differ in spaces, apostrophes and how accents are composed. */
const asTyped = (text: string) => text.normalize().replace(/\s+/g, " ").replaceAll("’", "'").trim();

export function DeleteDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations("settings.delete");
  const organizations = useTranslations("organizations");
  const exit = useExitOrganization();
  const { id, name, hasPlans } = useOrganization();
  const members = useApiQuery(overviewQuery(id)).data?.activeMembers ?? 1;
  const [typed, setTyped] = useState("");

  return (
    <FormDialog
      destructive
      title={t("title", { name })}
      description={t("description", { members, days: config.restoreWindowDays })}
      submitLabel={t("submit")}
      disabled={asTyped(typed) !== asTyped(name)}
      submit={() => deleteOrganizationAction({ organizationId: id })}
      onSuccess={() => exit(id, organizations("accessEnded", { name }))}
      onClose={onClose}
    >
      {hasPlans && <Notice tone="warning">{t("subscription")}</Notice>}
      <TextField
        name="confirmation"
        label={t("confirmation")}
        hint={t.rich("confirmationHint", { name, ...emphasis })}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        autoComplete="off"
      />
    </FormDialog>
  );
}
