"use client";

import { Card } from "@roster/ui/card";
import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import { QueryState } from "@/components/list/query-state";
import { useOrganization } from "@/features/organizations/organization-context";
import { overviewQuery } from "@/features/organizations/queries";
import { useApiQuery } from "@/lib/client/api";
import { organizationPath } from "@/lib/paths";

function Figure({
  page,
  label,
  value,
  note,
}: {
  page: string;
  label: string;
  value: number;
  note: string;
}) {
  return (
    <Link
      href={organizationPath(useOrganization().slug, page)}
      className="grid gap-0.5 px-5 py-4 -outline-offset-2 hover:bg-muted/60"
    >
      <span className="text-muted-foreground">{label}</span>{" "}
      <span className="font-semibold text-2xl tabular-nums tracking-tight">
        {useFormatter().number(value)}
      </span>{" "}
      <span className="text-muted-foreground text-xs">{note}</span>
    </Link>
  );
}

export function Figures() {
  const t = useTranslations("overview");
  const result = useApiQuery(overviewQuery(useOrganization().id));
  return (
    <Card className="overflow-hidden">
      <QueryState result={result}>
        {({ activeMembers, suspendedMembers, pendingInvitations, seats }) => (
          <div className="grid max-sm:divide-y sm:grid-cols-3 sm:divide-x">
            <Figure
              page="/members"
              label={t("members")}
              value={activeMembers}
              note={t("suspended", { count: suspendedMembers })}
            />
            <Figure
              page="/members/invitations"
              label={t("invitations")}
              value={pendingInvitations}
              note={t("waiting", { count: pendingInvitations })}
            />
            <Figure
              page="/members"
              label={t("seats")}
              value={seats.used}
              note={
                seats.limit === null
                  ? t("noSeatLimit")
                  : t(seats.used > seats.limit ? "overSeatLimit" : "seatLimit", {
                      limit: seats.limit,
                    })
              }
            />
          </div>
        )}
      </QueryState>
    </Card>
  );
}
