"use client";

import { useFormatter, useNow, useTranslations } from "next-intl";

const MINUTE_MS = 60_000;

export function useExactTime() {
  const format = useFormatter();
  return (date: Date) => format.dateTime(date, { dateStyle: "medium", timeStyle: "long" });
}

// Node and browsers may ship different locale data, which shows in details such as spacing.
export function Day({ date }: { date: Date }) {
  return (
    <time dateTime={date.toISOString()} suppressHydrationWarning>
      {useFormatter().dateTime(date, { dateStyle: "medium" })}
    </time>
  );
}

/** A day such as 2027-03-31, which no time zone moves. */
export function CalendarDay({ day }: { day: string }) {
  return (
    <time dateTime={day} className="whitespace-nowrap" suppressHydrationWarning>
      {useFormatter().dateTime(new Date(day), { dateStyle: "medium", timeZone: "UTC" })}
    </time>
  );
}

export function TimeAgo({ date }: { date: Date }) {
  const t = useTranslations("common");
  const format = useFormatter();
  const now = useNow({ updateInterval: MINUTE_MS });
  return (
    <time
      dateTime={date.toISOString()}
      title={useExactTime()(date)}
      className="whitespace-nowrap"
      suppressHydrationWarning
    >
      {now.getTime() - date.getTime() < MINUTE_MS ? t("justNow") : format.relativeTime(date, now)}
    </time>
  );
}
