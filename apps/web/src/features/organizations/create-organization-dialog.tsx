"use client";

import { useTranslations } from "next-intl";
import { FormDialog } from "@/components/dialog";
import { TextField } from "@/components/form-fields";
import { createOrganizationAction } from "./actions";
import { useEnterOrganization } from "./use-switch-organization";

export function CreateOrganizationDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations("organizations.create");
  return (
    <FormDialog
      title={t("title")}
      description={t("description")}
      submitLabel={t("submit")}
      submit={({ text }) =>
        createOrganizationAction({ name: text("name"), slug: text("slug").trim() || undefined })
      }
      onSuccess={useEnterOrganization()}
      onClose={onClose}
    >
      <TextField name="name" label={t("name")} autoComplete="organization" required />
      <TextField
        name="slug"
        label={t("slug")}
        hint={t("slugHint")}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
      />
    </FormDialog>
  );
}
