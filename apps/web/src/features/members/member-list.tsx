"use client";

import { ROLES } from "@roster/config/roles";
import { useTranslations } from "next-intl";
import { NoMatches, SearchFilter, SelectFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { useRoleLabel } from "@/lib/use-role-label";
import { MemberTable } from "./member-table";
import { MEMBER_STATUSES, membersQuery } from "./queries";

export function MemberList() {
  const t = useTranslations("members");
  const roleLabel = useRoleLabel();
  const { id } = useOrganization();
  const [url] = useUrlQuery();

  return (
    <>
      <div className="flex flex-wrap gap-2">
        <SearchFilter label={t("search")} />
        <SelectFilter
          name="role"
          label={t("filterRole")}
          anyLabel={t("anyRole")}
          options={ROLES.map((value) => ({ value, label: roleLabel(value) }))}
        />
        <SelectFilter
          name="status"
          label={t("filterStatus")}
          anyLabel={t("anyStatus")}
          options={MEMBER_STATUSES.map((value) => ({ value, label: t(`status.${value}`) }))}
        />
      </div>
      <PagedList query={membersQuery(id, url)} empty={<NoMatches />}>
        {(members) => <MemberTable members={members} />}
      </PagedList>
    </>
  );
}
