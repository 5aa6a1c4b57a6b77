"use client";

import { useSyncExternalStore } from "react";
import { useLocale } from "#translations";

const neverChanges = () => () => undefined;

/** The page's language as the reader's own region writes it, such as en-GB for en. */
const regionalVariant = (locale: string) =>
  navigator.languages.find((tag) => tag === locale || tag.startsWith(`${locale}-`)) ?? locale;

/** A date in the reader's own zone and region. The server, which knows neither, prints the date in UTC. */
export function LocalTime({ at, withTime = false }: { at: Date | number; withTime?: boolean }) {
  const locale = useLocale();
  const date = new Date(at);
  const text = useSyncExternalStore(
    neverChanges,
    () =>
      date.toLocaleString(regionalVariant(locale), { dateStyle: "medium", timeStyle: withTime ? "short" : undefined }),
    () => date.toISOString().slice(0, 10),
  );
  return (
    <time dateTime={date.toISOString()} className="whitespace-nowrap">
      {text}
    </time>
  );
}
