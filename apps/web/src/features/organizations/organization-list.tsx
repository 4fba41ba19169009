"use client";

import { Avatar } from "@roster/ui/avatar";
import { Button } from "@roster/ui/button";
import { Card, CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Building2, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useRoleLabel } from "@/lib/use-role-label";
import { CreateOrganizationDialog } from "./create-organization-dialog";
import type { Me } from "./queries";
import { useSwitchOrganization } from "./use-switch-organization";

function OrganizationRow({ organization }: { organization: Me["organizations"][number] }) {
  const t = useTranslations("organizations");
  const roleLabel = useRoleLabel();
  const { switchTo, isPending } = useSwitchOrganization();
  const { name, logoUrl, role } = organization;
  return (
    <CardRow
      media={<Avatar name={name} src={logoUrl} square />}
      title={name}
      description={roleLabel(role)}
    >
      <Button
        pending={isPending}
        aria-label={t("openNamed", { name })}
        onClick={() => switchTo(organization)}
      >
        {t("open")}
      </Button>
    </CardRow>
  );
}

export function OrganizationList({
  organizations,
  awaitsApproval,
  mayCreate,
}: Pick<Me, "organizations" | "awaitsApproval"> & { mayCreate: boolean }) {
  const t = useTranslations("organizations");
  const [isCreating, setCreating] = useState(false);
  return (
    <Section
      title={t("memberships")}
      action={
        mayCreate && (
          <Button variant="primary" onClick={() => setCreating(true)}>
            <Plus />
            {t("create.submit")}
          </Button>
        )
      }
    >
      <Card>
        {organizations.map((organization) => (
          <OrganizationRow key={organization.id} organization={organization} />
        ))}
        {organizations.length === 0 && (
          <EmptyState
            icon={Building2}
            title={t(awaitsApproval ? "waiting" : "none")}
            description={t(
              awaitsApproval ? "waitingHint" : mayCreate ? "noneHint" : "askToBeInvited",
            )}
          />
        )}
      </Card>
      {isCreating && <CreateOrganizationDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
