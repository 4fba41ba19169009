"use client";

import type { CustomRoleItem } from "@roster/auth/roles/custom-role";
import { Button } from "@roster/ui/button";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { MenuItem } from "@roster/ui/menu";
import { Pencil, Plus, Tags, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import { ShortList } from "@/components/list/short-list";
import { RowMenu } from "@/components/row-menu";
import { useOrganization } from "@/features/organizations/organization-context";
import { deleteCustomRoleAction } from "./actions";
import { usePermissionList } from "./permission-labels";
import { customRolesQuery } from "./queries";
import { RoleDialog } from "./role-dialog";

type Task = { dialog: "edit"; role?: CustomRoleItem } | { dialog: "delete"; role: CustomRoleItem };

export function CustomRoles() {
  const t = useTranslations("roles.custom");
  const listPermissions = usePermissionList();
  const { id: organizationId, canChange, refetch } = useOrganization();
  const [task, setTask] = useState<Task>();
  const close = () => setTask(undefined);
  const mayDefine = canChange("role:define");

  const row = (role: CustomRoleItem) => (
    <CardRow key={role.id} title={role.name} description={listPermissions(role.permissions)}>
      {mayDefine && (
        <RowMenu name={role.name}>
          <MenuItem icon={Pencil} onSelect={() => setTask({ dialog: "edit", role })}>
            {t("edit")}
          </MenuItem>
          <MenuItem icon={Trash2} destructive onSelect={() => setTask({ dialog: "delete", role })}>
            {t("delete")}
          </MenuItem>
        </RowMenu>
      )}
    </CardRow>
  );

  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={
        mayDefine && (
          <Button onClick={() => setTask({ dialog: "edit" })}>
            <Plus />
            {t("new")}
          </Button>
        )
      }
    >
      <ShortList
        query={customRolesQuery(organizationId)}
        empty={<EmptyState icon={Tags} title={t("none")} description={t("noneHint")} />}
      >
        {row}
      </ShortList>
      {task?.dialog === "edit" && <RoleDialog role={task.role} onClose={close} />}
      {task?.dialog === "delete" && (
        <FormDialog
          destructive
          title={t("deleteTitle", { name: task.role.name })}
          description={t("deleteDescription", {
            permissions: listPermissions(task.role.permissions),
          })}
          submitLabel={t("delete")}
          submit={() => deleteCustomRoleAction({ organizationId, id: task.role.id })}
          onSuccess={refetch}
          onClose={close}
        />
      )}
    </Section>
  );
}
