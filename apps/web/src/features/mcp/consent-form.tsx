"use client";

import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { Form, SubmitButton } from "@/components/form";
import { FieldGroup, SelectField } from "@/components/form-fields";
import { loadPage } from "@/lib/paths";
import { connectAction, declineAction } from "./consent-actions";

interface ConsentFormProps {
  request: string;
  asksToWrite: boolean;
  activeOrganizationId?: string | null;
  organizations: {
    id: string;
    name: string;
    closedBecause?: "forbidden" | "inactive" | "twoFactorRequired" | "ssoRequired";
  }[];
}

const goBack = ({ url }: { url: string }) => loadPage(url);

export function ConsentForm({
  request,
  asksToWrite,
  activeOrganizationId,
  organizations,
}: ConsentFormProps) {
  const t = useTranslations("assistants.consent");
  const open = organizations.filter(({ closedBecause }) => !closedBecause);
  const first = open.find(({ id }) => id === activeOrganizationId) ?? open[0];
  const needsSso = organizations.some(({ closedBecause }) => closedBecause === "ssoRequired");
  return (
    <Form
      submit={({ text }) =>
        connectAction({
          request,
          organizationId: text("organizationId"),
          mayWrite: text("access") === "write",
        })
      }
      onSuccess={goBack}
    >
      <SelectField
        name="organizationId"
        label={t("organization")}
        hint={needsSso ? t("howToUseSso") : !first && t("noneOpen")}
        defaultValue={first?.id}
      >
        {organizations.map(({ id, name, closedBecause }) => (
          <option key={id} value={id} disabled={Boolean(closedBecause)}>
            {closedBecause ? t(`closed.${closedBecause}`, { name }) : name}
          </option>
        ))}
      </SelectField>
      <FieldGroup name="access" label={t("access")}>
        {(asksToWrite ? (["read", "write"] as const) : (["read"] as const)).map((access) => (
          <label key={access} className="flex cursor-pointer gap-2.5 py-1.5">
            <input
              type="radio"
              name="access"
              value={access}
              defaultChecked={access === "read"}
              className="checkbox mt-0.5"
            />
            <span>
              <span className="font-medium">{t(`${access}.label`)}</span>{" "}
              <span className="block text-muted-foreground text-xs">{t(`${access}.hint`)}</span>
            </span>
          </label>
        ))}
      </FieldGroup>
      <p className="text-muted-foreground text-xs">{t("never")}</p>
      <div className="grid grid-cols-2 gap-2">
        <ActionButton size="lg" action={() => declineAction({ request })} onSuccess={goBack}>
          {t("decline")}
        </ActionButton>
        <SubmitButton size="lg" disabled={!first}>
          {t("connect")}
        </SubmitButton>
      </div>
    </Form>
  );
}
