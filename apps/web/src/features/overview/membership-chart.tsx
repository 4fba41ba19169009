"use client";

import { Card, Section } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { DayChart, useDayLabel } from "@/components/day-chart";
import { QueryState } from "@/components/list/query-state";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { historyQuery } from "./queries";

function Chart({ days }: { days: { day: string; activeMembers: number }[] }) {
  const t = useTranslations("overview.chart");
  const labelOf = useDayLabel();
  const points = days.map(({ day, activeMembers }) => ({ day, value: activeMembers }));
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return null;
  return (
    <DayChart
      points={points}
      shape="steps"
      summary={t("summary", { from: first.value, to: last.value, day: labelOf(first.day) })}
      describe={({ value, day }) => t("point", { count: value, day })}
    />
  );
}

export function MembershipChart() {
  const t = useTranslations("overview.chart");
  const result = useApiQuery(historyQuery(useOrganization().id));
  return (
    <Section title={t("title")}>
      <Card>
        <QueryState result={result}>{({ days }) => <Chart days={days} />}</QueryState>
      </Card>
    </Section>
  );
}
