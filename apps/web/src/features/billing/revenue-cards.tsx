"use client";

import { config } from "@roster/config";
import { Progress } from "@roster/ui/progress";
import { useFormatter, useTranslations } from "next-intl";
import { DayChart } from "@/components/day-chart";
import { QueryState } from "@/components/list/query-state";
import { FigureCard } from "@/features/platform/figure-card";
import { useApiQuery } from "@/lib/client/api";
import { revenueQuery } from "./queries";
import { useMoney } from "./use-money";

const totalOf = (plans: { organizations: number }[]) =>
  plans.reduce((sum, { organizations }) => sum + organizations, 0);

export function RevenueCards() {
  const t = useTranslations("platform");
  const format = useFormatter();
  const money = useMoney();
  return (
    <QueryState result={useApiQuery(revenueQuery)}>
      {({ cents, others, days, plans, paying, trialing, complimentary }) => (
        <>
          <FigureCard
            title={t("revenue.title")}
            figure={money(cents)}
            note={
              <>
                {t("revenue.note")}{" "}
                {others.length > 0 &&
                  t("revenue.others", {
                    amounts: format.list(others.map((other) => money(other.cents, other.currency))),
                  })}
              </>
            }
          >
            <DayChart
              points={days}
              shape="bars"
              summary={t("overview.byDay", { title: t("revenue.title") })}
              describe={({ value, day }) => t("revenue.point", { amount: money(value), day })}
              formatTick={(tick) => money(tick)}
              leastTop={10_000}
            />
          </FigureCard>
          <FigureCard
            title={t("revenue.plans")}
            figure={format.number(totalOf(plans.filter(({ plan }) => plan !== "free")))}
            note={t("revenue.plansNote", { paying, trialing, complimentary })}
          >
            <div className="grid content-start gap-4 p-4 md:min-h-55">
              {plans.map(({ plan, organizations }) => (
                <div key={plan} className="grid gap-1.5">
                  <p className="flex justify-between">
                    <span className="font-medium">{config.plans[plan].name}</span>{" "}
                    <span className="text-muted-foreground tabular-nums">
                      {format.number(organizations)}
                    </span>
                  </p>
                  <Progress
                    label={config.plans[plan].name}
                    value={organizations}
                    max={totalOf(plans) || 1}
                  />
                </div>
              ))}
            </div>
          </FigureCard>
        </>
      )}
    </QueryState>
  );
}
