"use client";

import type { ConnectionItem } from "@roster/sso/manage-connections";
import { useTranslations } from "next-intl";
import { CopyField } from "@/components/copy-field";
import { FormDialog } from "@/components/dialog";
import type { FormValues } from "@/components/form";
import { TextareaField, TextField } from "@/components/form-fields";
import { useOrganization } from "@/features/organizations/organization-context";
import { saveOidcAction, saveSamlAction } from "./actions";
import type { Protocol } from "./queries";

interface ConnectionDialogProps {
  protocol: Protocol;
  connection: ConnectionItem;
  onClose(): void;
}

export function ConnectionDialog({
  protocol,
  connection: { settings, forProvider },
  onClose,
}: ConnectionDialogProps) {
  const t = useTranslations("sso.connection");
  const { id: organizationId, refetch } = useOrganization();
  const field = (name: "issuer" | "clientId" | "entityId" | "signInUrl" | "certificate") =>
    ({
      name,
      label: t(`fields.${name}`),
      defaultValue: settings?.[name],
      autoComplete: "off",
      spellCheck: false,
    }) as const;

  const save = ({ text }: FormValues) =>
    protocol === "oidc"
      ? saveOidcAction({
          organizationId,
          issuer: text("issuer"),
          clientId: text("clientId"),
          clientSecret: text("clientSecret"),
        })
      : saveSamlAction({
          organizationId,
          entityId: text("entityId"),
          signInUrl: text("signInUrl"),
          certificate: text("certificate"),
        });

  return (
    <FormDialog
      placement="wide"
      title={t(`${protocol}.title`)}
      description={t("howTo")}
      submitLabel={t("save")}
      submit={save}
      onSuccess={refetch}
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4 rounded-lg border bg-muted/40 p-4">
        {Object.entries(forProvider).map(([name, value]) => (
          <CopyField key={name} label={t(`fields.${name as "acsUrl"}`)} value={value} />
        ))}
      </div>
      {protocol === "oidc" ? (
        <>
          <TextField {...field("issuer")} type="url" />
          <TextField {...field("clientId")} />
          <TextField
            name="clientSecret"
            type="password"
            label={t("fields.clientSecret")}
            hint={settings && t("keepSecret")}
            autoComplete="new-password"
          />
        </>
      ) : (
        <>
          <TextField {...field("entityId")} />
          <TextField {...field("signInUrl")} type="url" />
          <TextareaField {...field("certificate")} rows={4} className="font-mono" />
        </>
      )}
    </FormDialog>
  );
}
