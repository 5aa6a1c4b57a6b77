"use client";

import { useSyncExternalStore } from "react";
import { useLocale } from "#translations";

const neverChanges = () => () => undefined;

/** The page's language as the reader's own region writes it, such as en-GB for en. */
const regionalVariant = (locale: string) =>
  navigator.languages.find((tag) => tag === locale || tag.startsWith(`${locale}-`)) ?? locale;

interface Props {
  at: Date | number;
  withTime?: boolean;
  /** In place of the reader's own, such as a class's. */
  timeZone?: string;
}

/** A date in the reader's own zone and region. The server, which knows neither, prints it as ISO 8601, in UTC by default. */
export function LocalTime({ at, withTime = false, timeZone }: Props) {
  const locale = useLocale();
  const date = new Date(at);
  const text = useSyncExternalStore(
    neverChanges,
    () =>
      date.toLocaleString(regionalVariant(locale), {
        dateStyle: "medium",
        timeStyle: withTime ? "short" : undefined,
        timeZone,
      }),
    () => date.toLocaleDateString("sv", { timeZone: timeZone ?? "UTC" }),
  );
  return (
    <time dateTime={date.toISOString()} className="whitespace-nowrap">
      {text}
    </time>
  );
}
