"use client";

import { Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { History } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { PagedList } from "@/components/list/paged-list";
import { QueryState } from "@/components/list/query-state";
import { Day } from "@/components/time";
import { SecurityEventRow } from "@/features/account/security-event-row";
import { useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { Memberships } from "./memberships";
import { NameLink } from "./name-link";
import { PlatformLog } from "./platform-log";
import { ProfileCard } from "./profile-card";
import { securityEventsQuery, userQuery } from "./queries";
import { UserMenu } from "./user-menu";

export function UserPage({
  id,
  isSelf,
  hasPlans,
}: {
  id: string;
  isSelf: boolean;
  hasPlans: boolean;
}) {
  const t = useTranslations("platform.user");
  const format = useFormatter();
  const [{ history }] = useUrlQuery();
  return (
    <div className="grid grid-cols-1 gap-10">
      <QueryState result={useApiQuery(userQuery(id))}>
        {(user) => (
          <ProfileCard
            name={user.name}
            detail={user.email}
            facts={[
              [t("signedUp"), <Day key="day" date={user.createdAt} />],
              [
                t("methods"),
                format.list(
                  [...user.methods, "link"].map((method) => t("method", { method })),
                  { type: "unit" },
                ),
              ],
              [t("twoFactor"), t(user.twoFactorEnabled ? "on" : "off")],
              [t("sessions"), format.number(user.sessions)],
              [t("changes"), format.number(user.changes)],
              [
                t("cameBy"),
                user.cameBy && <NameLink key="link" to="organizations" {...user.cameBy} />,
              ],
              [
                t("accepted"),
                user.termsVersion
                  ? t("versions", { terms: user.termsVersion, privacy: user.privacyVersion ?? "" })
                  : t("notRecorded"),
              ],
              [
                t("id"),
                <code key="id" className="text-xs">
                  {id}
                </code>,
              ],
            ]}
          >
            <UserMenu user={user} isSelf={isSelf} />
          </ProfileCard>
        )}
      </QueryState>
      <Memberships of="userId" id={id} showsPlans={hasPlans} />
      <Section title={t("history")} description={t("historyHint")}>
        <PagedList
          query={securityEventsQuery(id, history)}
          cursorName="history"
          empty={<EmptyState icon={History} title={t("none")} />}
        >
          {(events) => events.map((event) => <SecurityEventRow key={event.id} {...event} />)}
        </PagedList>
      </Section>
      <Section title={t("log")}>
        <PlatformLog targetId={id} />
      </Section>
    </div>
  );
}
