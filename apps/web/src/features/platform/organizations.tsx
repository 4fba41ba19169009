"use client";

import { config } from "@roster/config";
import { ROLES } from "@roster/config/roles";
import { Avatar } from "@roster/ui/avatar";
import { Badge } from "@roster/ui/badge";
import { CardRow } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/dialog-button";
import { SelectField, TextField } from "@/components/form-fields";
import { NoMatches, SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { Slot as FeatureActions } from "@/generated/slots/console-organization";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { type Api, oneOf } from "@/lib/query";
import { useRoleLabel } from "@/lib/use-role-label";
import { addMemberToAction, setLockedAction } from "./actions";
import { organizationsQuery, usePlatformRefetch } from "./queries";

type Organization = Awaited<ReturnType<Api["platform"]["searchOrganizations"]>>["items"][number];

function OrganizationRow(organization: Organization & { hasPlans: boolean }) {
  const { id, name, slug, lockedByPlatform, activeMemberCount, hasPlans } = organization;
  const t = useTranslations("platform.organizations");
  const roleLabel = useRoleLabel();
  const refetch = usePlatformRefetch();
  const change = lockedByPlatform ? "unlock" : "lock";
  return (
    <CardRow
      media={<Avatar name={name} square />}
      title={name}
      description={t("summary", { slug, count: activeMemberCount })}
    >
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
          })
        }
        onSuccess={refetch}
      >
        <TextField name="email" type="email" label={t("add.email")} autoComplete="off" required />
        <SelectField name="role" label={t("add.role")} defaultValue={config.defaultRole}>
          {ROLES.map((role) => (
            <option key={role} value={role}>
              {roleLabel(role)}
            </option>
          ))}
        </SelectField>
      </DialogButton>
      <DialogButton
        destructive={!lockedByPlatform}
        label={t(`${change}.submit`)}
        title={t(`${change}.title`, { name })}
        description={t(`${change}.description`)}
        submitLabel={t(`${change}.submit`)}
        submit={() => setLockedAction({ id, locked: !lockedByPlatform })}
        onSuccess={refetch}
      />
    </CardRow>
  );
}

export function Organizations({ hasPlans }: { hasPlans: boolean }) {
  const t = useTranslations("platform.organizations");
  const [url] = useUrlQuery();
  return (
    <>
      <SearchFilter label={t("search")} />
      <PagedList query={organizationsQuery(url)} empty={<NoMatches />}>
        {(organizations) =>
          organizations.map((organization) => (
            <OrganizationRow key={organization.id} {...organization} hasPlans={hasPlans} />
          ))
        }
      </PagedList>
    </>
  );
}
