"use client";

import { useFormatter, useTranslations } from "next-intl";
import { type PointerEvent, useState } from "react";

export interface DayPoint {
  day: string;
  /** Null where nothing was recorded. */
  value: number | null;
  /** Drawn on top of a bar. */
  failed?: number;
}

interface DayChartProps {
  points: DayPoint[];
  /** Steps are for a level that is known for every day. */
  shape: "steps" | "bars";
  /** For those who cannot see the chart. */
  summary: string;
  describe(point: Required<DayPoint> & { value: number }): string;
  formatTick?(value: number): string;
  /** The axis reaches at least this far. */
  leastTop?: number;
}

/** The next round number whose half is whole too, so that all three grid lines are. */
function axisTop(highest: number) {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(highest / 2 || 1)));
  return 2 * unit * Math.max(1, Math.ceil(highest / 2 / unit));
}

export function useDayLabel() {
  const format = useFormatter();
  return (day: string) =>
    format.dateTime(new Date(day), { month: "short", day: "numeric", timeZone: "UTC" });
}

function Steps({ points, top }: { points: DayPoint[]; top: number }) {
  const heights = points.map(({ value }) => top - (value ?? 0));
  const line = `M0 ${heights[0]}${heights.map((y, index) => `V${y}H${index + 1}`).join("")}`;
  return (
    <>
      <path d={`${line}V${top}H0Z`} className="fill-primary/10" />
      <path d={line} strokeWidth={2} strokeLinejoin="round" className="fill-none stroke-primary" />
    </>
  );
}

function Bars({ points, top }: { points: DayPoint[]; top: number }) {
  const bars = (height: (point: DayPoint) => number) =>
    points.map((point, index) => `M${index + 0.15} ${top}v${-height(point)}h0.7V${top}Z`).join("");
  return (
    <>
      {points.some(({ failed }) => failed) && (
        <path
          d={bars(({ value, failed }) => (failed ? (value ?? 0) + failed : 0))}
          className="fill-destructive"
        />
      )}
      <path d={bars(({ value }) => value ?? 0)} className="fill-primary" />
    </>
  );
}

/** One figure for each day. Pointing at a day, or the arrow keys, show it in words. */
export function DayChart({
  points,
  shape,
  summary,
  describe,
  formatTick,
  leastTop = 0,
}: DayChartProps) {
  const t = useTranslations("common");
  const format = useFormatter();
  const labelOf = useDayLabel();
  const [pointedAt, setPointedAt] = useState<number>();
  const top = axisTop(
    Math.max(leastTop, ...points.map(({ value, failed = 0 }) => (value ?? 0) + failed)),
  );
  const [first, last] = [points[0], points.at(-1)];
  const shown = points[pointedAt ?? points.length - 1];
  if (!first || !last || !shown) return null;

  const Shape = shape === "steps" ? Steps : Bars;
  const { value, failed = 0 } = shown;
  const day = labelOf(shown.day);
  const pointAt = (index: number) => setPointedAt(Math.max(0, Math.min(points.length - 1, index)));

  function follow({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    pointAt(Math.floor(((clientX - left) / width) * points.length));
  }

  const words = value === null ? t("notRecorded", { day }) : describe({ day, value, failed });

  return (
    <div className="relative grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-2 p-4 text-muted-foreground text-xs tabular-nums">
      <p className="col-span-2 mb-2 text-sm">{words}</p>
      <input
        type="range"
        aria-label={t("chartDay")}
        aria-valuetext={words}
        max={points.length - 1}
        value={pointedAt ?? points.length - 1}
        onChange={({ target }) => pointAt(target.valueAsNumber)}
        onBlur={() => setPointedAt(undefined)}
        className="peer sr-only"
      />
      <div aria-hidden className="-my-2 flex flex-col justify-between text-right">
        {[top, top / 2, 0].map((tick) => (
          <span key={tick}>{formatTick?.(tick) ?? format.number(tick)}</span>
        ))}
      </div>
      <svg
        role="img"
        aria-label={summary}
        viewBox={`0 0 ${points.length} ${top}`}
        preserveAspectRatio="none"
        className="h-32 w-full overflow-visible outline-primary outline-offset-4 peer-focus-visible:outline-2 *:[vector-effect:non-scaling-stroke]"
        onPointerMove={follow}
        onPointerLeave={() => setPointedAt(undefined)}
      >
        <path
          d={[0, top / 2, top].map((y) => `M0 ${y}H${points.length}`).join("")}
          className="stroke-border"
        />
        <Shape points={points} top={top} />
        {pointedAt !== undefined && (
          <path d={`M${pointedAt + 0.5} 0V${top}`} className="stroke-muted-foreground" />
        )}
      </svg>
      <div aria-hidden className="col-start-2 flex justify-between">
        <span>{labelOf(first.day)}</span>
        <span>{labelOf(last.day)}</span>
      </div>
    </div>
  );
}
