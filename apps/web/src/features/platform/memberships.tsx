"use client";

import { config } from "@roster/config";
import { Avatar } from "@roster/ui/avatar";
import { Badge } from "@roster/ui/badge";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Users } from "lucide-react";
import { useTranslations } from "next-intl";
import { PagedList } from "@/components/list/paged-list";
import { Day, TimeAgo } from "@/components/time";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { useRoleLabel } from "@/lib/use-role-label";
import { NameLink } from "./name-link";
import { membershipsQuery } from "./queries";

interface MembershipsProps {
  of: "userId" | "organizationId";
  id: string;
  showsPlans?: boolean;
}

/** A person's organizations, or an organization's people. */
export function Memberships({ of, id, showsPlans }: MembershipsProps) {
  const t = useTranslations("platform.memberships");
  const roleLabel = useRoleLabel();
  const [{ members: cursor }] = useUrlQuery();
  const ofUser = of === "userId";
  return (
    <Section title={t(ofUser ? "organizations" : "members")}>
      <PagedList
        query={membershipsQuery(of, id, cursor)}
        cursorName="members"
        empty={<EmptyState icon={Users} title={t("none")} />}
      >
        {(memberships) =>
          memberships.map(
            ({ id: key, user, organization, role, status, joinedAt, lastActiveAt }) => (
              <CardRow
                key={key}
                media={<Avatar name={(ofUser ? organization : user).name} square={ofUser} />}
                title={
                  ofUser ? (
                    <NameLink to="organizations" {...organization} />
                  ) : (
                    <NameLink to="users" {...user} />
                  )
                }
                description={
                  <>
                    {!ofUser && <p>{user.email}</p>}
                    <p className="text-xs">
                      {t.rich("joined", { when: () => <Day date={joinedAt} /> })}
                      {lastActiveAt && (
                        <> · {t.rich("active", { when: () => <TimeAgo date={lastActiveAt} /> })}</>
                      )}
                    </p>
                  </>
                }
              >
                {ofUser && organization.deletedAt && (
                  <Badge tone="destructive">{t("deleted")}</Badge>
                )}
                {status === "suspended" && <Badge tone="warning">{t("suspended")}</Badge>}
                {showsPlans && <Badge>{config.plans[organization.plan].name}</Badge>}
                <span className="text-muted-foreground">{roleLabel(role)}</span>
              </CardRow>
            ),
          )
        }
      </PagedList>
    </Section>
  );
}
