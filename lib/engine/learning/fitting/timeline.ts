import { TYPICAL_ANSWER_MS } from "../events";

/**
 * Gives one learner's rows times that rise in their order. A row with none comes a typical answer's time after the one
 * before it, and the first at `start`; one that is no later than the one before, a millisecond after.
 */
export function withRisingTimes<Row extends { at?: number }>(
  rows: readonly Row[],
  start: number,
): (Row & { at: number })[] {
  let last: number | undefined;
  return rows.map((row) => {
    last = last === undefined ? (row.at ?? start) : Math.max(last + 1, row.at ?? last + TYPICAL_ANSWER_MS);
    return { ...row, at: last };
  });
}
