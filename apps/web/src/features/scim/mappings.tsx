"use client";

import { ROLES } from "@roster/config/roles";
import type { MappedGroup } from "@roster/scim/map-groups";
import { Badge } from "@roster/ui/badge";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Boxes } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/dialog-button";
import type { FormValues } from "@/components/form";
import { SelectField } from "@/components/form-fields";
import { PagedList } from "@/components/list/paged-list";
import { updateGroupAction } from "@/features/groups/actions";
import { GroupRoles } from "@/features/groups/group-roles";
import { groupPath } from "@/features/groups/paths";
import { useOrganization } from "@/features/organizations/organization-context";
import { CustomRolesField } from "@/features/roles/custom-roles-field";
import { RoleOptions } from "@/features/roles/role-options";
import { changedFields } from "@/lib/changed-fields";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { oneOf } from "@/lib/query";
import { useRoleLabel } from "@/lib/use-role-label";
import { mapGroupAction } from "./actions";
import { mappingsQuery } from "./queries";

const MAPPABLE = ROLES.filter((role) => role !== "owner");

function MappingRow({ group }: { group: MappedGroup }) {
  const t = useTranslations("scim.groups");
  const roleLabel = useRoleLabel();
  const { id: organizationId, slug, canChange, refetch } = useOrganization();
  const { id, name, role, memberCount, customRoleIds } = group;

  async function save({ text, list }: FormValues) {
    const mapped = await mapGroupAction({
      organizationId,
      id,
      role: oneOf(text("role"), MAPPABLE) ?? null,
    });
    if (mapped.problem) return mapped;
    return updateGroupAction({
      organizationId,
      id,
      ...changedFields(group, { customRoleIds: list("customRoleIds").sort() }),
    });
  }

  return (
    <CardRow
      title={
        <Link href={groupPath(slug, id)} prefetch={false} className="rounded-xs hover:underline">
          <bdi>{name}</bdi>
        </Link>
      }
      description={t("count", { count: memberCount })}
    >
      {role && <Badge>{roleLabel(role)}</Badge>}
      <GroupRoles group={group} />
      {canChange("scim:manage") && (
        <DialogButton
          label={t("map")}
          button={{ "aria-label": `${t("map")}: ${name}` }}
          title={t("mapTitle", { name })}
          description={t("mapDescription")}
          submitLabel={t("submit")}
          submit={save}
          onSuccess={refetch}
        >
          <SelectField name="role" label={t("role")} hint={t("roleHint")} defaultValue={role ?? ""}>
            <option value="">{t("noRole")}</option>
            <RoleOptions roles={MAPPABLE} />
          </SelectField>
          <CustomRolesField saved={customRoleIds} />
        </DialogButton>
      )}
    </CardRow>
  );
}

export function Mappings() {
  const t = useTranslations("scim.groups");
  const [url] = useUrlQuery();
  return (
    <Section title={t("title")} description={t("description")}>
      <PagedList
        query={mappingsQuery(useOrganization().id, url)}
        cursorName="groupCursor"
        empty={<EmptyState icon={Boxes} title={t("none")} />}
      >
        {(groups) => groups.map((group) => <MappingRow key={group.id} group={group} />)}
      </PagedList>
    </Section>
  );
}
