"use client";

import type { CustomRoleItem } from "@roster/auth/roles/custom-role";
import { DELEGABLE_PERMISSIONS } from "@roster/config/roles";
import { useTranslations } from "next-intl";
import { FormDialog } from "@/components/dialog";
import type { FormValues } from "@/components/form";
import { CheckboxesField, TextField } from "@/components/form-fields";
import { useOrganization } from "@/features/organizations/organization-context";
import { createCustomRoleAction, updateCustomRoleAction } from "./actions";
import { usePermissionLabel } from "./permission-labels";

export function RoleDialog({ role, onClose }: { role?: CustomRoleItem; onClose(): void }) {
  const t = useTranslations("roles.dialog");
  const labelOf = usePermissionLabel();
  const { id: organizationId, refetch, can } = useOrganization();

  function save({ text, list }: FormValues) {
    const permissions = DELEGABLE_PERMISSIONS.filter((permission) =>
      list("permissions").includes(permission),
    );
    const input = { organizationId, name: text("name"), permissions };
    return role ? updateCustomRoleAction({ ...input, id: role.id }) : createCustomRoleAction(input);
  }

  return (
    <FormDialog
      title={t(role ? "editTitle" : "createTitle")}
      description={t("description")}
      submitLabel={t(role ? "save" : "create")}
      submit={save}
      onSuccess={refetch}
      onClose={onClose}
    >
      <TextField
        name="name"
        label={t("name")}
        defaultValue={role?.name}
        autoComplete="off"
        required
      />
      <CheckboxesField
        name="permissions"
        label={t("permissions")}
        defaultValue={role?.permissions ?? []}
        options={DELEGABLE_PERMISSIONS.filter(can).map((value) => ({
          value,
          label: labelOf(value),
        }))}
      />
    </FormDialog>
  );
}
