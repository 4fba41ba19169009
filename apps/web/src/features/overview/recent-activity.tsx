"use client";

import { Card, Section } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { QueryState } from "@/components/list/query-state";
import { emphasis } from "@/components/rich-text";
import { ActivityLine } from "@/features/audit/activity-line";
import { AuditSentence } from "@/features/audit/audit-sentence";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { recentEventsQuery, recentMembersQuery } from "./queries";

function RecentEvents() {
  return (
    <QueryState result={useApiQuery(recentEventsQuery(useOrganization().id))}>
      {({ items }) =>
        items.map((event) => (
          <ActivityLine key={event.id} actor={event.actor?.name} time={event.createdAt}>
            <AuditSentence event={event} />
          </ActivityLine>
        ))
      }
    </QueryState>
  );
}

/** For those who may not read the audit log. */
function RecentMembers() {
  const t = useTranslations("overview");
  return (
    <QueryState result={useApiQuery(recentMembersQuery(useOrganization().id))}>
      {({ items }) =>
        items.map(({ userId, name, joinedAt }) => (
          <ActivityLine key={userId} actor={name} time={joinedAt}>
            {t.rich("joined", { name, ...emphasis })}
          </ActivityLine>
        ))
      }
    </QueryState>
  );
}

export function RecentActivity() {
  const t = useTranslations("overview");
  const { can } = useOrganization();
  return (
    <Section title={t("activity")}>
      <Card className="divide-y">{can("audit:read") ? <RecentEvents /> : <RecentMembers />}</Card>
    </Section>
  );
}
