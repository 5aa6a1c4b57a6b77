/* A slot's share of the expected log likelihood, given its counts, and the derivatives by its free parameters. */
import { addAt, inner } from "../algebra";
import { LEAST_PROBABILITY } from "../e-step/kernel";
import type { Slot } from "../model/model";

export function weightedLogs(counts: Float64Array, table: Float64Array): number {
  let total = 0;
  for (let at = 0; at < counts.length; at++)
    total += (counts[at] ?? 0) * Math.log(Math.max(LEAST_PROBABILITY, table[at] ?? 0));
  return total;
}

export const withPseudoCounts = ({ part: { pseudoCounts } }: Slot, counts: Float64Array): Float64Array =>
  pseudoCounts ? counts.map((count, at) => count + (pseudoCounts[at] ?? 0)) : counts;

let scratch = new Float64Array();

/** A part's table and scores at some values. The next call overwrites them, which spares a run most of its garbage. */
export function evaluate(
  { part }: Slot,
  own: Float64Array,
  points: number,
): { table: Float64Array; scores: Float64Array } {
  const cells = part.leaves * points;
  if (scratch.length < cells * (own.length + 1)) scratch = new Float64Array(cells * (own.length + 1));
  const table = scratch.subarray(0, cells);
  const scores = scratch.subarray(cells, cells * (own.length + 1));
  part.fill(own, table, scores);
  return { table, scores };
}

export function gradientOf({ part, free, places }: Slot, scores: Float64Array, counts: Float64Array): Float64Array {
  const points = counts.length / part.leaves;
  const gradient = new Float64Array(free.length);
  for (let k = 0; k < part.leaves; k++)
    for (let i = 0; i < free.length; i++)
      addAt(gradient, i, inner(counts, scores, k * points, (k * places.length + (free[i] ?? 0)) * points, points));
  return gradient;
}

/** The lower triangle of the sum of counts times the outer product of the scores. */
export function squaresOf({ part, free, places }: Slot, scores: Float64Array, counts: Float64Array): Float64Array {
  const size = free.length;
  const points = counts.length / part.leaves;
  const squares = new Float64Array(size * size);
  for (let k = 0; k < part.leaves; k++) {
    // A graded category depends on only two of the thresholds.
    const used: number[] = [];
    for (let i = 0; i < size; i++) {
      const row = (k * places.length + (free[i] ?? 0)) * points;
      if (scores[row] === 0 && scores.subarray(row, row + points).every((score) => score === 0)) continue;
      used.push(i);
      for (const j of used) {
        const other = (k * places.length + (free[j] ?? 0)) * points;
        let total = 0;
        for (let q = 0; q < points; q++)
          total += (counts[k * points + q] ?? 0) * (scores[row + q] ?? 0) * (scores[other + q] ?? 0);
        addAt(squares, i * size + j, total);
      }
    }
  }
  return squares;
}

/** What the M-step climbs for one slot. The gradient, and the lower triangle of its information, are by its free parameters. */
export interface SlotObjective {
  gradient: Float64Array;
  squares: Float64Array;
  valueAt(own: Float64Array): number;
}

export function objectiveGiven(slot: Slot, own: Float64Array, answers: Float64Array): SlotObjective {
  const counts = withPseudoCounts(slot, answers);
  const { table, scores } = evaluate(slot, own, counts.length / slot.part.leaves);
  return {
    gradient: gradientOf(slot, scores, counts),
    squares: squaresOf(slot, scores, slot.part.expected(counts, table)),
    valueAt(other) {
      const there = new Float64Array(counts.length);
      slot.part.fill(other, there);
      return weightedLogs(counts, there);
    },
  };
}
