"use client";

import type { JoinLinkItem } from "@roster/auth/join-links/manage-join-links";
import { config } from "@roster/config";
import { invitableRoles, mayGrant } from "@roster/config/roles";
import { Badge } from "@roster/ui/badge";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Link2, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { DialogButton } from "@/components/dialog-button";
import type { FormValues } from "@/components/form";
import { SelectField, TextField } from "@/components/form-fields";
import { ShortList } from "@/components/list/short-list";
import { SecretDialog } from "@/components/secret-dialog";
import { Day } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { RoleOptions } from "@/features/roles/role-options";
import { useRoleLabel } from "@/lib/use-role-label";
import { createJoinLinkAction, revokeJoinLinkAction } from "./actions";
import { joinLinksQuery } from "./queries";

const LIFETIMES_IN_DAYS = [1, 7, 30, 90];
const DAY_MS = 24 * 60 * 60 * 1000;

function LinkRow({ id, role, status, uses, signUps, maxUses, makerName, expiresAt }: JoinLinkItem) {
  const t = useTranslations("joinLinks");
  const roleLabel = useRoleLabel();
  const organization = useOrganization();
  return (
    <CardRow
      title={t("joinsAs", { role: roleLabel(role) })}
      description={
        <>
          {maxUses === null ? t("uses", { uses }) : t("usesOf", { uses, maxUses })} ·{" "}
          {signUps > 0 && `${t("signUps", { signUps })} · `}
          {t.rich("until", { time: () => <Day date={expiresAt} /> })}
          {makerName && ` · ${t("madeBy", { name: makerName })}`}
        </>
      }
    >
      <Badge tone={status === "open" ? "success" : "warning"}>{t(`status.${status}`)}</Badge>
      {organization.canChange("invitation:revoke") && mayGrant(organization, role) && (
        <DialogButton
          destructive
          label={t("revoke.open")}
          title={t("revoke.title")}
          description={t("revoke.description")}
          submitLabel={t("revoke.submit")}
          submit={() => revokeJoinLinkAction({ organizationId: organization.id, id })}
          onSuccess={organization.refetch}
        />
      )}
    </CardRow>
  );
}

export function JoinLinks() {
  const t = useTranslations("joinLinks");
  const organization = useOrganization();
  const { id: organizationId, canChange, refetch } = organization;
  const [url, setUrl] = useState<string>();

  const create = ({ text }: FormValues) =>
    createJoinLinkAction({
      organizationId,
      role: text("role"),
      expiresAt: new Date(Date.now() + Number(text("expiresAt")) * DAY_MS).toISOString(),
      maxUses: text("maxUses").trim() ? Number(text("maxUses")) : null,
    });

  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={
        canChange("invitation:create") && (
          <DialogButton
            icon={Plus}
            label={t("new")}
            title={t("new")}
            description={t("create.description")}
            submitLabel={t("create.submit")}
            submit={create}
            onSuccess={(link) => {
              refetch();
              setUrl(link.url);
            }}
          >
            <SelectField name="role" label={t("create.role")} defaultValue={config.defaultRole}>
              <RoleOptions roles={invitableRoles(organization)} />
            </SelectField>
            <div className="grid grid-cols-2 gap-4">
              <SelectField name="expiresAt" label={t("create.expires")} defaultValue={7}>
                {LIFETIMES_IN_DAYS.map((days) => (
                  <option key={days} value={days}>
                    {t("create.lifetime", { days })}
                  </option>
                ))}
              </SelectField>
              <TextField
                name="maxUses"
                inputMode="numeric"
                autoComplete="off"
                label={t("create.maxUses")}
                placeholder={t("create.noLimit")}
              />
            </div>
          </DialogButton>
        )
      }
    >
      <ShortList
        query={joinLinksQuery(organizationId)}
        empty={<EmptyState icon={Link2} title={t("none")} description={t("noneHint")} />}
      >
        {(link) => <LinkRow key={link.id} {...link} />}
      </ShortList>
      {url && (
        <SecretDialog
          title={t("created.title")}
          label={t("created.label")}
          hint={t("created.hint")}
          secret={url}
          onClose={() => setUrl(undefined)}
        />
      )}
    </Section>
  );
}
