"use client";

import { Avatar } from "@roster/ui/avatar";
import { Card, CardRow, Section } from "@roster/ui/card";
import { useFormatter, useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { useEnterOrganization } from "@/features/organizations/use-switch-organization";
import { restoreOrganizationAction } from "./actions";

interface Deleted {
  id: string;
  name: string;
  restorableUntil: Date;
}

function DeletedRow({ id, name, restorableUntil }: Deleted) {
  const t = useTranslations("organizations.deleted");
  const date = useFormatter().dateTime(restorableUntil, { dateStyle: "long" });
  const enter = useEnterOrganization();
  return (
    <CardRow media={<Avatar name={name} square />} title={name} description={t("until", { date })}>
      <ActionButton
        aria-label={t("restoreNamed", { name })}
        action={() => restoreOrganizationAction({ organizationId: id })}
        onSuccess={enter}
      >
        {t("restore")}
      </ActionButton>
    </CardRow>
  );
}

export function DeletedOrganizations({ organizations }: { organizations: Deleted[] }) {
  const t = useTranslations("organizations.deleted");
  if (organizations.length === 0) return null;
  return (
    <Section title={t("title")}>
      <Card>
        {organizations.map((organization) => (
          <DeletedRow key={organization.id} {...organization} />
        ))}
      </Card>
    </Section>
  );
}
