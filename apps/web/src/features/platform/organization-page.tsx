"use client";

import { Badge } from "@roster/ui/badge";
import { Card, CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { History } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PagedList } from "@/components/list/paged-list";
import { QueryState } from "@/components/list/query-state";
import { Day, TimeAgo } from "@/components/time";
import { UsageMeter } from "@/features/plans/plan-usage";
import { useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { Memberships } from "./memberships";
import { NameLink } from "./name-link";
import { OrganizationActions } from "./organization-actions";
import { PlatformLog } from "./platform-log";
import { ProfileCard } from "./profile-card";
import { activityQuery, organizationQuery } from "./queries";

function Activity({ id }: { id: string }) {
  const t = useTranslations("platform.organization");
  const audit = useTranslations("audit.actions");
  const [{ activity }] = useUrlQuery();
  // The log outlives features, so it may hold an action that the catalog no longer knows.
  function labelOf(action: string) {
    const key = `${action.replaceAll(".", "_")}.label` as never;
    return audit.has(key) ? audit(key) : action;
  }
  return (
    <Section title={t("activity")} description={t("activityHint")}>
      <PagedList
        query={activityQuery(id, activity)}
        cursorName="activity"
        empty={<EmptyState icon={History} title={t("none")} />}
      >
        {(events) =>
          events.map(({ id: key, action, actorName, createdAt }) => (
            <CardRow
              key={key}
              title={labelOf(action)}
              description={
                <p className="text-xs">
                  <TimeAgo date={createdAt} />
                  {actorName && ` · ${actorName}`}
                </p>
              }
            />
          ))
        }
      </PagedList>
    </Section>
  );
}

interface OrganizationPageProps {
  id: string;
  hasPlans: boolean;
  /** The sections that features add. */
  children: ReactNode;
}

export function OrganizationPage({ id, hasPlans, children }: OrganizationPageProps) {
  const t = useTranslations("platform.organization");
  const format = useFormatter();
  return (
    <div className="grid grid-cols-1 gap-10">
      <QueryState result={useApiQuery(organizationQuery(id))}>
        {({ creator, seats, limits, storedBytes, deletedAt, ...organization }) => (
          <>
            <ProfileCard
              square
              name={organization.name}
              detail={organization.slug}
              facts={[
                [t("kind"), t(organization.isPersonal ? "personal" : "team")],
                [t("created"), <Day key="day" date={organization.createdAt} />],
                [t("creator"), creator && <NameLink to="users" {...creator} />],
                [t("deleted"), deletedAt && <Day date={deletedAt} />],
                [t("billingEmail"), organization.billingEmail],
                [
                  t("requires"),
                  format.list([
                    ...(organization.requiresSso ? [t("sso")] : []),
                    ...(organization.requiresTwoFactor ? [t("twoFactor")] : []),
                  ]),
                ],
                [
                  t("files"),
                  format.number(storedBytes / 2 ** 20, {
                    style: "unit",
                    unit: "megabyte",
                    maximumFractionDigits: 1,
                  }),
                ],
                [
                  t("id"),
                  <code key="id" className="text-xs">
                    {id}
                  </code>,
                ],
              ]}
            >
              {organization.status === "inactive" && !organization.lockedByPlatform && (
                <Badge>{t("inactive")}</Badge>
              )}
              {deletedAt ? (
                <Badge tone="destructive">{t("deleted")}</Badge>
              ) : (
                <OrganizationActions {...organization} hasPlans={hasPlans} />
              )}
            </ProfileCard>
            {children}
            <Section title={t("usage")}>
              <Card className="grid grid-cols-1 gap-4 p-4">
                <UsageMeter name={t("seats")} used={seats.used} limit={seats.limit} />
                {limits.map((usage) => (
                  <UsageMeter key={usage.name} {...usage} />
                ))}
              </Card>
            </Section>
          </>
        )}
      </QueryState>
      <Memberships of="organizationId" id={id} />
      <Activity id={id} />
      <Section title={t("log")}>
        <PlatformLog targetId={id} />
      </Section>
    </div>
  );
}
