"use client";

import { Avatar } from "@roster/ui/avatar";
import { Button } from "@roster/ui/button";
import { Card, CardRow, Section } from "@roster/ui/card";
import { useFormatter, useTranslations } from "next-intl";
import { useEnterOrganization } from "@/features/organizations/use-switch-organization";
import { useAction } from "@/lib/client/use-action";
import { restoreOrganizationAction } from "./actions";

interface Deleted {
  id: string;
  name: string;
  restorableUntil: Date;
}

function DeletedRow({ id, name, restorableUntil }: Deleted) {
  const t = useTranslations("organizations.deleted");
  const date = useFormatter().dateTime(restorableUntil, { dateStyle: "long" });
  const onSuccess = useEnterOrganization();
  const { run, isPending } = useAction();
  return (
    <CardRow media={<Avatar name={name} square />} title={name} description={t("until", { date })}>
      <Button
        pending={isPending}
        aria-label={t("restoreNamed", { name })}
        onClick={() => run(() => restoreOrganizationAction({ organizationId: id }), { onSuccess })}
      >
        {t("restore")}
      </Button>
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
