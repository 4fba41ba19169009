"use client";

import { config } from "@roster/config";
import { DEFAULT_KEY_PERMISSIONS, KEY_PERMISSIONS } from "@roster/config/roles";
import { useTranslations } from "next-intl";
import { FormDialog } from "@/components/dialog";
import type { FormValues } from "@/components/form";
import { CheckboxesField, SelectField, TextField } from "@/components/form-fields";
import { useOrganization } from "@/features/organizations/organization-context";
import { usePermissionLabel } from "@/features/roles/permission-labels";
import { createApiKeyAction } from "./actions";

const LIFETIMES_IN_DAYS = [7, 30, 90, 365, 0];
const DAY_MS = 24 * 60 * 60 * 1000;

export function CreateKeyDialog({
  onCreated,
  onClose,
}: {
  onCreated(key: string): void;
  onClose(): void;
}) {
  const t = useTranslations("apiKeys.create");
  const labelOf = usePermissionLabel();
  const { id: organizationId, can, refetch } = useOrganization();

  function create({ text, list }: FormValues) {
    const days = Number(text("expiresAt"));
    return createApiKeyAction({
      organizationId,
      name: text("name"),
      permissions: KEY_PERMISSIONS.filter((permission) => list("permissions").includes(permission)),
      expiresAt: days ? new Date(Date.now() + days * DAY_MS).toISOString() : null,
      requestsPerMinute: Number(text("requestsPerMinute")),
    });
  }

  return (
    <FormDialog
      title={t("title")}
      description={t("description")}
      submitLabel={t("submit")}
      submit={create}
      onSuccess={({ key }) => {
        refetch();
        onCreated(key);
      }}
      onClose={onClose}
    >
      <TextField name="name" label={t("name")} autoComplete="off" required />
      <CheckboxesField
        name="permissions"
        label={t("permissions")}
        defaultValue={DEFAULT_KEY_PERMISSIONS}
        options={KEY_PERMISSIONS.filter(can).map((value) => ({ value, label: labelOf(value) }))}
      />
      <div className="grid grid-cols-2 gap-4">
        <SelectField name="expiresAt" label={t("expires")} defaultValue={90}>
          {LIFETIMES_IN_DAYS.map((days) => (
            <option key={days} value={days}>
              {t("lifetime", { days })}
            </option>
          ))}
        </SelectField>
        <TextField
          name="requestsPerMinute"
          type="number"
          min={1}
          label={t("rate")}
          defaultValue={config.rateLimits.requestsPerKey.points}
        />
      </div>
    </FormDialog>
  );
}
