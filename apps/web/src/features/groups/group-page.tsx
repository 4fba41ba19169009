"use client";

import type { GroupItem } from "@roster/auth/groups/group";
import type { MemberItem } from "@roster/auth/members/member";
import { Button } from "@roster/ui/button";
import { EmptyState } from "@roster/ui/empty-state";
import { Header } from "@roster/ui/header";
import { MenuItem } from "@roster/ui/menu";
import { Notice } from "@roster/ui/notice";
import { ChevronRight, Pencil, Plus, Trash2, Users } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import { FormDialog } from "@/components/dialog";
import { SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { QueryState } from "@/components/list/query-state";
import { RowMenu } from "@/components/row-menu";
import { membersQuery } from "@/features/members/queries";
import { useOrganization } from "@/features/organizations/organization-context";
import { problemOf, useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { changeGroupMembersAction, deleteGroupAction } from "./actions";
import { AddPeopleDialog } from "./add-people-dialog";
import { GroupDialog } from "./group-dialog";
import { GroupPeople } from "./group-people";
import { GroupRoles } from "./group-roles";
import { groupsPath } from "./paths";
import { groupQuery } from "./queries";

function GroupMenu({ group }: { group: GroupItem }) {
  const t = useTranslations("groups");
  const { id: organizationId, can, refetch } = useOrganization();
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const close = () => setDialog(undefined);
  const { id, name, isManaged, memberCount: count } = group;
  return (
    <>
      <RowMenu name={name}>
        <MenuItem
          icon={Pencil}
          blockedBecause={isManaged && !can("role:define") ? t("ownersOnly") : undefined}
          onSelect={() => setDialog("edit")}
        >
          {t("edit")}
        </MenuItem>
        <MenuItem
          icon={Trash2}
          destructive
          blockedBecause={isManaged ? t("managedHint") : undefined}
          onSelect={() => setDialog("delete")}
        >
          {t("delete.submit")}
        </MenuItem>
      </RowMenu>
      {dialog === "edit" && <GroupDialog group={group} onSaved={refetch} onClose={close} />}
      {dialog === "delete" && (
        <FormDialog
          destructive
          title={t("delete.title", { name })}
          description={t("delete.description", { count })}
          submitLabel={t("delete.submit")}
          submit={() => deleteGroupAction({ organizationId, id })}
          onSuccess={refetch}
          onClose={close}
        />
      )}
    </>
  );
}

function Group({ group }: { group: GroupItem }) {
  const t = useTranslations();
  const { id: organizationId, slug, canChange, refetch } = useOrganization();
  const [url] = useUrlQuery();
  const [isAdding, setAdding] = useState(false);
  const [leaving, setLeaving] = useState<MemberItem[]>();
  const { id, name, isManaged, memberCount } = group;
  const mayChange = canChange("member:update");
  const mayFill = mayChange && !isManaged;
  const query = membersQuery(organizationId, { order: "name", ...url });

  return (
    <>
      <Header
        description={t("groups.count", { count: memberCount })}
        actions={
          mayChange && (
            <>
              {mayFill && (
                <Button onClick={() => setAdding(true)}>
                  <Plus />
                  <span className="max-sm:sr-only">{t("groups.add.open")}</span>
                </Button>
              )}
              <GroupMenu group={group} />
            </>
          )
        }
      >
        <div className="flex flex-wrap items-center gap-1.5">
          <Link
            href={groupsPath(slug)}
            className="rounded-xs text-muted-foreground hover:text-foreground"
          >
            {t("members.groups.any")}
          </Link>
          <ChevronRight className="size-4 text-muted-foreground" />
          <h2 className="section-title min-w-0">
            <bdi>{name}</bdi>
          </h2>
          <GroupRoles group={group} />
        </div>
      </Header>
      {isManaged && <Notice>{t("groups.managedNotice")}</Notice>}
      <div className="flex">
        <SearchFilter label={t("members.search")} />
      </div>
      <PagedList
        query={query}
        empty={<EmptyState icon={Users} title={t(url.q ? "common.noMatches" : "groups.empty")} />}
      >
        {(members) => (
          <GroupPeople
            key={JSON.stringify(query.key)}
            group={group}
            members={members}
            onRemove={mayFill ? setLeaving : undefined}
          />
        )}
      </PagedList>
      {isAdding && <AddPeopleDialog group={group} onClose={() => setAdding(false)} />}
      {leaving && (
        <FormDialog
          destructive
          title={t("groups.takeOut.title", {
            count: leaving.length,
            person: leaving[0]?.name ?? "",
            name,
          })}
          description={t("groups.takeOut.description")}
          submitLabel={t("groups.takeOut.submit")}
          submit={() =>
            changeGroupMembersAction({
              organizationId,
              id,
              remove: leaving.map(({ userId }) => userId),
            })
          }
          onSuccess={refetch}
          onClose={() => setLeaving(undefined)}
        />
      )}
    </>
  );
}

export function GroupPage({ id }: { id: string }) {
  const router = useRouter();
  const { id: organizationId, slug } = useOrganization();
  const result = useApiQuery(groupQuery(organizationId, id));
  // Deleted while open, here or by a colleague.
  const isGone = result.isRefetchError && problemOf(result.error)?.status === 404;
  useEffect(() => {
    if (isGone) router.replace(groupsPath(slug));
  }, [isGone, router, slug]);

  if (isGone) return null;
  return <QueryState result={result}>{(group) => <Group group={group} />}</QueryState>;
}
