import { daysAgo } from "@roster/config/time";
import { systemDb } from "@roster/db/system";

const DAYS_SHOWN = 30;

const dayOf = (time: Date) => time.toISOString().slice(0, 10);

/** The days of a chart, in UTC and ending with today. */
export const shownDays = () =>
  Array.from({ length: DAYS_SHOWN }, (_, index) => dayOf(daysAgo(DAYS_SHOWN - 1 - index)));

/** Shortly before each hour ends, so that a day keeps the figure of its last minutes. */
export const RECORDING_SCHEDULE = "55 * * * *";

export async function recordFigure(name: string, value: number) {
  const day = new Date(dayOf(new Date()));
  await systemDb().dailyFigure.upsert({
    where: { name_day: { name, day } },
    create: { name, day, value },
    update: { value },
  });
}

/** Null for a day on which nothing was recorded. `today` replaces that day's record. */
export async function historyOf(name: string, today?: number) {
  const days = shownDays();
  const figures = await systemDb().dailyFigure.findMany({
    where: { name, day: { gte: new Date(String(days[0])) } },
  });
  const values = new Map(figures.map(({ day, value }) => [dayOf(day), Number(value)]));
  if (today !== undefined) values.set(String(days.at(-1)), today);
  return days.map((day) => ({ day, value: values.get(day) ?? null }));
}
