import { readInterval, writeInterval } from "@/lib/catalog/questions/number-line/notation";
import type { ViewOf } from "../answer-input";

type View = ViewOf<"number_line">;

/** A point, or an end of an interval. `tick` is -1 or one past the last where the interval goes on for ever. */
export interface LineMark {
  tick: number;
  isIncluded: boolean;
}

/** Where the marks stand before they are touched. */
function restingMarks({ ticks, isInterval }: View): LineMark[] {
  const ends = isInterval ? [0, ticks.length - 1] : [0];
  return ends.map((tick) => ({ tick, isIncluded: !isInterval }));
}

export function marksOf(view: View, response: string): LineMark[] {
  const tickOf = (at: string) => view.ticks.findIndex(({ value }) => value === at);
  if (!view.isInterval)
    return response ? [{ tick: Math.max(0, tickOf(response)), isIncluded: true }] : restingMarks(view);
  const beyond = [-1, view.ticks.length];
  const marks = readInterval(response)?.map(({ at, isIncluded }, end) => ({
    tick: at === undefined ? (beyond[end] ?? 0) : tickOf(at),
    isIncluded,
  }));
  return marks ?? restingMarks(view);
}

export function responseOf({ ticks }: View, marks: readonly LineMark[]): string {
  const [low, high] = marks.map(({ tick, isIncluded }) => ({ at: ticks[tick]?.value, isIncluded }));
  return low && high ? writeInterval(low, high) : (low?.at ?? "");
}

/** The nearest tick that shows its number, and how many ticks to the right of it this one is. */
export function bearingOf({ ticks }: View, tick: number): { label: string; offset: number } {
  const labelled = ticks.flatMap(({ label }, at) => (label ? { label, offset: tick - at } : []));
  return labelled.findLast(({ offset }) => offset >= 0) ?? labelled[0] ?? { label: "", offset: tick };
}
