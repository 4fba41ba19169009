"use client";

import { Badge } from "@roster/ui/badge";
import { useFormatter, useTranslations } from "next-intl";
import { DayChart, type DayPoint } from "@/components/day-chart";
import { QueryState } from "@/components/list/query-state";
import { linkTo } from "@/components/text-link";
import { useApiQuery } from "@/lib/client/api";
import { FigureCard } from "./figure-card";
import { healthQuery, overviewQuery } from "./queries";

const HEALTH_REFRESH_MS = 10_000;
/** A job is picked up within a second or two, unless its lane is busy or no worker runs. */
const LATE_SECONDS = 60;

const totalOf = (points: DayPoint[], part: "value" | "failed" = "value") =>
  points.reduce((sum, point) => sum + (point[part] ?? 0), 0);

export function Growth() {
  const t = useTranslations("platform.overview");
  const format = useFormatter();
  return (
    <QueryState result={useApiQuery(overviewQuery)}>
      {({ users, organizations, signUps, activeDays, activeOrganizations }) => (
        <>
          <FigureCard
            title={t("signUps.title")}
            figure={format.number(totalOf(signUps))}
            note={t("signUps.note", { days: signUps.length, users })}
          >
            <DayChart
              points={signUps}
              shape="bars"
              summary={t("byDay", { title: t("signUps.title") })}
              describe={(point) => t("signUps.point", point)}
            />
          </FigureCard>
          <FigureCard
            title={t("active.title")}
            figure={format.number(activeOrganizations.at(-1)?.value ?? 0)}
            note={t("active.note", { days: activeDays, organizations })}
          >
            <DayChart
              points={activeOrganizations}
              shape="bars"
              summary={t("byDay", { title: t("active.title") })}
              describe={(point) => t("active.point", point)}
            />
          </FigureCard>
        </>
      )}
    </QueryState>
  );
}

export function Health() {
  const t = useTranslations("platform.overview");
  const format = useFormatter();
  return (
    <QueryState result={useApiQuery(healthQuery, { refetchInterval: HEALTH_REFRESH_MS })}>
      {({ mail, jobs }) => (
        <>
          <FigureCard
            title={t("mail.title")}
            figure={format.number(totalOf(mail.days))}
            badge={mail.isHeld && <Badge tone="warning">{t("mail.held")}</Badge>}
            note={t.rich("mail.note", {
              days: mail.days.length,
              failed: totalOf(mail.days, "failed"),
              waiting: mail.waiting,
              ...linkTo("/admin/mail"),
            })}
          >
            <DayChart
              points={mail.days}
              shape="bars"
              summary={t("byDay", { title: t("mail.title") })}
              describe={(point) => t("mail.point", point)}
            />
          </FigureCard>
          <FigureCard
            title={t("jobs.title")}
            figure={format.number(totalOf(jobs.days))}
            badge={
              jobs.longestWait >= LATE_SECONDS && (
                <Badge tone="warning">
                  {t("jobs.late", { minutes: Math.floor(jobs.longestWait / 60) })}
                </Badge>
              )
            }
            note={t.rich("jobs.note", {
              days: jobs.days.length,
              due: jobs.due,
              failed: jobs.failed,
              ...linkTo("/admin/jobs"),
            })}
          >
            <DayChart
              points={jobs.days}
              shape="bars"
              summary={t("byDay", { title: t("jobs.title") })}
              describe={(point) => t("jobs.point", point)}
            />
          </FigureCard>
        </>
      )}
    </QueryState>
  );
}
