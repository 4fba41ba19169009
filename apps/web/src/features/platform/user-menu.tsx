"use client";

import { config } from "@roster/config";
import { Badge } from "@roster/ui/badge";
import { MenuChoices, MenuItem, MenuNote, MenuSeparator } from "@roster/ui/menu";
import { Ban, LogOut, ShieldOff, VenetianMask } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import { RowMenu } from "@/components/row-menu";
import { loadPage } from "@/lib/paths";
import { type Api, oneOf } from "@/lib/query";
import {
  endSessionsAction,
  impersonateAction,
  resetTwoFactorAction,
  setBannedAction,
  setPlatformRoleAction,
} from "./actions";
import { usePlatformRefetch } from "./queries";
import { ReasonField } from "./reason-field";

const ROLES = ["admin", "developer", "user"] as const;

type User = Awaited<ReturnType<Api["platform"]["searchUsers"]>>["items"][number];
type Request = { id: string; reason: string; role: (typeof ROLES)[number] };

const ACTIONS = {
  changeRole: setPlatformRoleAction,
  impersonate: impersonateAction,
  endSessions: endSessionsAction,
  resetTwoFactor: resetTwoFactorAction,
  ban: (request: Request) => setBannedAction({ ...request, banned: true }),
  unban: (request: Request) => setBannedAction({ ...request, banned: false }),
};

/** A user's state, and all that an admin can do to them. */
export function UserMenu({ user, isSelf }: { user: User; isSelf: boolean }) {
  const { id, name, email, emailVerified, banned, twoFactorEnabled } = user;
  const t = useTranslations("platform.users");
  const refetch = usePlatformRefetch();
  const role = oneOf(user.role, ROLES) ?? "user";
  const [dialog, setDialog] = useState<keyof typeof ACTIONS>();
  const [newRole, setNewRole] = useState(role);
  const item = (action: keyof typeof ACTIONS) => ({
    onSelect: () => setDialog(action),
    children: t(`${action}.submit`),
  });

  return (
    <>
      {!emailVerified && <Badge tone="warning">{t("unverified")}</Badge>}
      {banned && <Badge tone="destructive">{t("banned")}</Badge>}
      {role !== "user" && <Badge tone="primary">{t(`roles.${role}`)}</Badge>}
      <RowMenu name={email}>
        <MenuNote>{t(isSelf ? "self" : "role")}</MenuNote>
        <MenuChoices
          value={role}
          choices={ROLES.map((value) => ({ value, label: t(`roles.${value}`), disabled: isSelf }))}
          onChoose={(chosen) => {
            setNewRole(chosen);
            if (chosen !== role) setDialog("changeRole");
          }}
        />
        {!isSelf && (
          <>
            <MenuSeparator />
            <MenuItem
              icon={VenetianMask}
              blockedBecause={
                role === "admin" || banned || !emailVerified ? t("cannotImpersonate") : undefined
              }
              {...item("impersonate")}
            />
            <MenuItem icon={LogOut} {...item("endSessions")} />
            {twoFactorEnabled && <MenuItem icon={ShieldOff} {...item("resetTwoFactor")} />}
            <MenuItem icon={Ban} destructive={!banned} {...item(banned ? "unban" : "ban")} />
          </>
        )}
      </RowMenu>
      {dialog && (
        <FormDialog
          destructive={dialog === "ban" || dialog === "resetTwoFactor"}
          title={t(`${dialog}.title`, { name, role: newRole })}
          description={t(`${dialog}.description`, {
            minutes: config.impersonationMinutes,
            role: newRole,
          })}
          submitLabel={t(`${dialog}.submit`)}
          submit={({ text }) => ACTIONS[dialog]({ id, reason: text("reason"), role: newRole })}
          onSuccess={dialog === "impersonate" ? () => loadPage("/dashboard") : refetch}
          onClose={() => setDialog(undefined)}
        >
          <ReasonField optional={["impersonate", "ban", "unban"].includes(dialog)} />
        </FormDialog>
      )}
    </>
  );
}
