"use client";

import { useSyncExternalStore } from "react";

const neverChanges = () => () => undefined;

/** A date in the reader's own zone and language. The server, which knows neither, prints the date in UTC. */
export function LocalTime({ at, withTime = false }: { at: Date | number; withTime?: boolean }) {
  const date = new Date(at);
  const text = useSyncExternalStore(
    neverChanges,
    () => date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: withTime ? "short" : undefined }),
    () => date.toISOString().slice(0, 10),
  );
  return (
    <time dateTime={date.toISOString()} className="whitespace-nowrap">
      {text}
    </time>
  );
}
