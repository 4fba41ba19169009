"use client";

import { Card, Section } from "@roster/ui/card";
import { useFormatter, useTranslations } from "next-intl";
import { type PointerEvent, useState } from "react";
import { QueryState } from "@/components/list/query-state";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { historyQuery } from "./queries";

interface Point {
  day: string;
  activeMembers: number;
}

/** The next round number whose half is whole too, so that all three grid lines are. */
function axisTop(highest: number) {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(highest / 2 || 1)));
  return 2 * unit * Math.max(1, Math.ceil(highest / 2 / unit));
}

function Chart({ points }: { points: Point[] }) {
  const t = useTranslations("overview.chart");
  const format = useFormatter();
  const [pointedAt, setPointedAt] = useState<number>();
  const top = axisTop(Math.max(...points.map(({ activeMembers }) => activeMembers)));
  const [first, last] = [points[0], points.at(-1)];
  const shown = points[pointedAt ?? points.length - 1];
  if (!first || !last || !shown) return null;

  const dayOf = ({ day }: Point) =>
    format.dateTime(new Date(day), { month: "short", day: "numeric", timeZone: "UTC" });
  // Steps rather than slopes: nobody joins gradually.
  const line = `M0 ${top - first.activeMembers}${points.map(({ activeMembers }, index) => `V${top - activeMembers}H${index + 1}`).join("")}`;

  function follow({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedAt(
      Math.max(
        0,
        Math.min(points.length - 1, Math.floor(((clientX - left) / width) * points.length)),
      ),
    );
  }

  return (
    <div className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-2 p-4 text-muted-foreground text-xs tabular-nums">
      <p className="col-span-2 mb-2 text-sm">
        {t("point", { count: shown.activeMembers, day: dayOf(shown) })}
      </p>
      <div aria-hidden className="-my-2 flex flex-col justify-between text-right">
        {[top, top / 2, 0].map((tick) => (
          <span key={tick}>{format.number(tick)}</span>
        ))}
      </div>
      <svg
        role="img"
        aria-label={t("summary", {
          from: first.activeMembers,
          to: last.activeMembers,
          day: dayOf(first),
        })}
        viewBox={`0 0 ${points.length} ${top}`}
        preserveAspectRatio="none"
        className="h-32 w-full overflow-visible *:[vector-effect:non-scaling-stroke]"
        onPointerMove={follow}
        onPointerLeave={() => setPointedAt(undefined)}
      >
        <path
          d={[0, top / 2, top].map((y) => `M0 ${y}H${points.length}`).join("")}
          className="stroke-border"
        />
        <path d={`${line}V${top}H0Z`} className="fill-primary/10" />
        <path
          d={line}
          strokeWidth={2}
          strokeLinejoin="round"
          className="fill-none stroke-primary"
        />
        {pointedAt !== undefined && (
          <path d={`M${pointedAt + 0.5} 0V${top}`} className="stroke-muted-foreground" />
        )}
      </svg>
      <div aria-hidden className="col-start-2 flex justify-between">
        <span>{dayOf(first)}</span>
        <span>{dayOf(last)}</span>
      </div>
    </div>
  );
}

export function MembershipChart() {
  const t = useTranslations("overview.chart");
  const result = useApiQuery(historyQuery(useOrganization().id));
  return (
    <Section title={t("title")}>
      <Card>
        <QueryState result={result}>{({ days }) => <Chart points={days} />}</QueryState>
      </Card>
    </Section>
  );
}
