"use client";

import { Avatar } from "@roster/ui/avatar";
import { Badge } from "@roster/ui/badge";
import { CardRow } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { NoMatches, SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { NameLink } from "./name-link";
import { OrganizationActions } from "./organization-actions";
import { organizationsQuery } from "./queries";

export function Organizations({ hasPlans }: { hasPlans: boolean }) {
  const t = useTranslations("platform.organizations");
  const [url] = useUrlQuery();
  return (
    <>
      <SearchFilter label={t("search")} />
      <PagedList query={organizationsQuery(url)} empty={<NoMatches />}>
        {(organizations) =>
          organizations.map(({ slug, activeMemberCount, isDeleted, ...organization }) => (
            <CardRow
              key={organization.id}
              media={<Avatar name={organization.name} square />}
              title={<NameLink to="organizations" {...organization} />}
              description={t("summary", { slug, count: activeMemberCount })}
            >
              {isDeleted ? (
                <Badge tone="destructive">{t("isDeleted")}</Badge>
              ) : (
                <OrganizationActions {...organization} hasPlans={hasPlans} />
              )}
            </CardRow>
          ))
        }
      </PagedList>
    </>
  );
}
