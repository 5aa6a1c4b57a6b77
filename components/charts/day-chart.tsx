"use client";

import clsx from "clsx";
import { useSyncExternalStore } from "react";
import { useFormatter, useTranslations } from "#translations";
import { ChartTable } from "./chart-table";

interface Props {
  title: string;
  /** What is counted, for the vertical axis. */
  unit: string;
  /** The parts of each bar, from the bottom up; at most two. */
  parts: readonly string[];
  /** Amounts at instants, in the order of `parts`. They are added up by the reader's own days. */
  points: readonly { at: number; amounts: readonly number[] }[];
  now: number;
  /** The first day, counted from today. */
  from: number;
  days: number;
}

const DAY_MS = 86_400_000;
const fills = ["bg-accent", "bg-edge"];
const neverChanges = () => () => undefined;

export function DayChart({ title, unit, parts, points, now, from, days }: Props) {
  const t = useTranslations("ui.chart");
  const format = useFormatter();
  const offsetMs = useSyncExternalStore(
    neverChanges,
    () => new Date(now).getTimezoneOffset() * 60_000,
    () => 0,
  );
  const dayOf = (at: number) => Math.floor((at - offsetMs) / DAY_MS);
  const bars = Array.from({ length: days }, (_, at) => {
    const day = dayOf(now) + from + at;
    const own = points.filter((point) => dayOf(point.at) === day);
    const amounts = parts.map((_, part) => own.reduce((total, point) => total + (point.amounts[part] ?? 0), 0));
    const date = new Date(day * DAY_MS);
    const total = amounts.reduce((a, b) => a + b, 0);
    return { date, amounts, total, isToday: from + at === 0 };
  });
  const highest = Math.max(4, ...bars.map(({ total }) => total));

  return (
    <figure className="card relative min-w-0 space-y-3 overflow-hidden p-4 sm:p-5">
      <figcaption className="flex flex-wrap items-baseline justify-between gap-x-4 text-sm">
        <span className="font-semibold">{title}</span>
        <span aria-hidden className="flex gap-3 text-xs text-muted">
          {parts.map((part, at) => (
            <span key={part} className="flex items-center gap-1.5">
              <span className={clsx("size-2.5 rounded-xs", fills[at])} />
              {parts.length > 1 ? part : unit}
            </span>
          ))}
        </span>
      </figcaption>
      <div aria-hidden className="flex gap-1 text-center text-xs text-muted tabular-nums sm:gap-2">
        {bars.map(({ date, amounts, total, isToday }) => (
          <div key={date.getTime()} className="min-w-0 flex-1">
            <div className="flex h-28 flex-col-reverse items-center border-b border-line">
              {amounts.map((amount, at) => (
                <div
                  key={at}
                  className={clsx("w-full max-w-8", fills[at])}
                  style={{ height: `${(80 * amount) / highest}%` }}
                />
              ))}
              <span className="whitespace-nowrap text-ink">{total > 0 && format.number(total)}</span>
            </div>
            <div className={clsx("pt-1 leading-tight whitespace-nowrap", isToday && "font-bold text-ink")}>
              {format.dateTime(date, { weekday: "narrow" })}
              <br />
              {format.number(date.getUTCDate())}
            </div>
          </div>
        ))}
      </div>
      <ChartTable
        columns={[t("day"), ...parts]}
        rows={bars.map(({ date, amounts, isToday }) => [
          isToday ? t("today") : format.dateTime(date, { month: "long", day: "numeric" }),
          ...amounts,
        ])}
      />
    </figure>
  );
}
