"use client";

import { Avatar } from "@roster/ui/avatar";
import { Badge } from "@roster/ui/badge";
import { Button } from "@roster/ui/button";
import { CardRow } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Boxes, Plus } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { NoMatches, SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { GroupDialog } from "./group-dialog";
import { GroupRoles } from "./group-roles";
import { groupPath } from "./paths";
import { groupsQuery } from "./queries";

export function GroupList() {
  const t = useTranslations("groups");
  const ofMembers = useTranslations("members");
  const router = useRouter();
  const { id, slug, canChange, refetch } = useOrganization();
  const [url] = useUrlQuery();
  const [isCreating, setCreating] = useState(false);

  return (
    <>
      <div className="flex gap-2">
        <SearchFilter label={ofMembers("groups.search")} />
        {canChange("member:update") && (
          <Button className="ml-auto" onClick={() => setCreating(true)}>
            <Plus />
            {t("new")}
          </Button>
        )}
      </div>
      <PagedList
        query={groupsQuery(id, url)}
        empty={
          url.q || url.cursor ? (
            <NoMatches />
          ) : (
            <EmptyState icon={Boxes} title={t("none")} description={t("noneHint")} />
          )
        }
      >
        {(groups) =>
          groups.map((group) => (
            <CardRow
              key={group.id}
              media={<Avatar name={group.name} square />}
              title={
                <Link
                  href={groupPath(slug, group.id)}
                  prefetch={false}
                  className="rounded-xs hover:underline"
                >
                  <bdi>{group.name}</bdi>
                </Link>
              }
              description={t("count", { count: group.memberCount })}
            >
              <GroupRoles group={group} />
              {group.isManaged && <Badge>{ofMembers("managed")}</Badge>}
            </CardRow>
          ))
        }
      </PagedList>
      {isCreating && (
        <GroupDialog
          onSaved={(group) => {
            refetch();
            router.push(groupPath(slug, group.id));
          }}
          onClose={() => setCreating(false)}
        />
      )}
    </>
  );
}
