import { lookUp, type TableRow } from "../scoring/sum-score";
import type { Test } from "../testing/test";
import { scaleScore, type ReportedScale } from "./scale-score";

export type TableMethod = "EAP.SUM" | "INV.TCC";

export interface ScoreRow extends TableRow {
  sum_score: number;
  /** On the reported scale. Its error is from before rounding and bounds. */
  score: number;
  score_se: number;
}

/** The raw-to-scale table of all the items of a test's first scale. */
export function scoreTable(test: Test, reported: ReportedScale, method: TableMethod = "EAP.SUM"): ScoreRow[] {
  const { pool = [], models = [] } = test.scales[0] ?? {};
  const form = pool.flatMap(({ index }) => models[index] ?? []);
  if (form.length === 0) throw new RangeError("A table of sum scores is for items of one dimension");
  return test.scorer.table(method, form).map((row, sum_score) => ({
    sum_score,
    ...row,
    score: scaleScore(row.theta, reported),
    score_se: reported.sd * row.se,
  }));
}

/** The reported score of a sum score that may lie between two rows, as an equated one does. It is rounded only at the end. */
export function scoreBetween(table: readonly TableRow[], sumScore: number, reported: ReportedScale): number {
  const within = Math.max(0, Math.min(table.length - 1, sumScore));
  return scaleScore(lookUp(table, within)?.theta ?? 0, reported);
}
