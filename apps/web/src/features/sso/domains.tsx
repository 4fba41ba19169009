"use client";

import type { DomainItem } from "@roster/sso/domains";
import { Badge } from "@roster/ui/badge";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Globe, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { CopyField } from "@/components/copy-field";
import { DialogButton } from "@/components/dialog-button";
import { TextField } from "@/components/form-fields";
import { ShortList } from "@/components/list/short-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { claimDomainAction, removeDomainAction, verifyDomainAction } from "./actions";
import { domainsQuery } from "./queries";

function DomainRow({ id, domain, isVerified, record }: DomainItem) {
  const t = useTranslations("sso.domains");
  const { id: organizationId, canChange, refetch } = useOrganization();
  const mayChange = canChange("sso:manage");
  const needsProof = mayChange && !isVerified;
  return (
    <div>
      <CardRow title={domain} description={needsProof && t("howToProve")}>
        <Badge tone={isVerified ? "success" : "warning"}>
          {t(isVerified ? "proved" : "notProved")}
        </Badge>
        {needsProof && (
          <ActionButton
            action={() => verifyDomainAction({ organizationId, id })}
            onSuccess={refetch}
          >
            {t("verify")}
          </ActionButton>
        )}
        {mayChange && (
          <DialogButton
            destructive
            label={t("remove")}
            button={{ variant: "ghost" }}
            title={t("removeTitle", { domain })}
            description={t("removeDescription")}
            submitLabel={t("remove")}
            submit={() => removeDomainAction({ organizationId, id })}
            onSuccess={refetch}
          />
        )}
      </CardRow>
      {needsProof && (
        <div className="grid grid-cols-1 gap-4 p-4 sm:grid-cols-2">
          <CopyField label={t("recordName")} value={record.name} />
          <CopyField label={t("recordValue")} value={record.value} />
        </div>
      )}
    </div>
  );
}

export function Domains() {
  const t = useTranslations("sso.domains");
  const { id: organizationId, canChange, refetch } = useOrganization();
  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={
        canChange("sso:manage") && (
          <DialogButton
            icon={Plus}
            label={t("add")}
            title={t("add")}
            description={t("addHint")}
            submitLabel={t("add")}
            submit={({ text }) => claimDomainAction({ organizationId, domain: text("domain") })}
            onSuccess={refetch}
          >
            <TextField
              name="domain"
              label={t("domain")}
              autoComplete="off"
              autoCapitalize="none"
              required
            />
          </DialogButton>
        )
      }
    >
      <ShortList
        query={domainsQuery(organizationId)}
        empty={<EmptyState icon={Globe} title={t("none")} />}
      >
        {(item) => <DomainRow key={item.id} {...item} />}
      </ShortList>
    </Section>
  );
}
