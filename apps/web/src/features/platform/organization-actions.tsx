"use client";

import { config } from "@roster/config";
import { ROLES } from "@roster/config/roles";
import { Badge } from "@roster/ui/badge";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/dialog-button";
import { SelectField, TextField } from "@/components/form-fields";
import { RoleOptions } from "@/features/roles/role-options";
import { Slot as FeatureActions } from "@/generated/slots/console-organization";
import { oneOf } from "@/lib/query";
import { addMemberToAction, setLockedAction } from "./actions";
import { usePlatformRefetch } from "./queries";
import { ReasonField } from "./reason-field";

interface OrganizationActionsProps {
  id: string;
  name: string;
  lockedByPlatform: boolean;
  hasPlans: boolean;
}

export function OrganizationActions({
  id,
  name,
  lockedByPlatform,
  hasPlans,
}: OrganizationActionsProps) {
  const t = useTranslations("platform.organizations");
  const refetch = usePlatformRefetch();
  const change = lockedByPlatform ? "unlock" : "lock";
  return (
    <>
      {lockedByPlatform && <Badge tone="warning">{t("locked")}</Badge>}
      <FeatureActions id={id} name={name} hasPlans={hasPlans} />
      <DialogButton
        label={t("add.submit")}
        title={t("add.title", { name })}
        description={t("add.description")}
        submitLabel={t("add.submit")}
        submit={({ text }) =>
          addMemberToAction({
            id,
            email: text("email"),
            role: oneOf(text("role"), ROLES) ?? config.defaultRole,
            reason: text("reason"),
          })
        }
        onSuccess={refetch}
      >
        <TextField name="email" type="email" label={t("add.email")} autoComplete="off" required />
        <SelectField name="role" label={t("add.role")} defaultValue={config.defaultRole}>
          <RoleOptions roles={ROLES} />
        </SelectField>
        <ReasonField optional />
      </DialogButton>
      <DialogButton
        key={change}
        destructive={!lockedByPlatform}
        label={t(`${change}.submit`)}
        title={t(`${change}.title`, { name })}
        description={t(`${change}.description`)}
        submitLabel={t(`${change}.submit`)}
        submit={({ text }) =>
          setLockedAction({ id, locked: !lockedByPlatform, reason: text("reason") })
        }
        onSuccess={refetch}
      >
        <ReasonField optional />
      </DialogButton>
    </>
  );
}
