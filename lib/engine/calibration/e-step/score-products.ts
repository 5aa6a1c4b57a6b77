/* The two sums over people in the observed information (Louis, 1982). A part is an item, or a group's distribution. */
import { addAt } from "../algebra";
import { invert } from "./lists";
import type { Shard } from "./shard";

export interface ScorePart {
  firstLeaf: number;
  leaves: number;
  /** How many parameters it has, and the place of the first among all. */
  size: number;
  first: number;
  /** Its first row in the table of scores, which goes by leaf and then parameter. */
  firstRow: number;
  /** Where its own square begins, when only those are kept. */
  firstCell: number;
}

export interface ScoreTable {
  /** In the order of their leaves. */
  parts: ScorePart[];
  /** The derivatives of each leaf's log probability, at each point. */
  scores: Float64Array;
  /** The side of the whole matrix, which is even, and the cells in the parts' own squares. */
  side: number;
  cells: number;
}

/** The sum of the outer products of people's scores: the lower triangle of the whole, or of each part's own square. */
export function personProducts(
  shard: Shard,
  { parts, scores, side, cells }: ScoreTable,
  isWhole: boolean,
): Float64Array {
  const { kernel } = shard;
  const layout = new Uint32Array(4 * shard.source.leaves);
  for (const { firstLeaf, leaves, size, first, firstRow, firstCell } of parts)
    for (let k = 0; k < leaves; k++) layout.set([firstRow + k * size, size, first, firstCell], 4 * (firstLeaf + k));
  const length = isWhole ? side * side : cells;
  const scoresAt = shard.storeRows(scores);
  const layoutAt = kernel.store(layout);
  const batchAt = kernel.allocate(32 * side);
  const outAt = kernel.allocate(8 * length);
  shard.inBatches((from, to) => {
    if (isWhole) kernel.run.addProducts(from, to, scoresAt, layoutAt, batchAt, outAt, side);
    else kernel.run.addBlockProducts(from, to, scoresAt, layoutAt, batchAt, outAt);
  });
  return kernel.numbers(outAt, length).slice();
}

/**
 * The posterior mean of the product of two parts' scores, summed over people: the lower triangle, without the parts' own
 * squares. It needs the counts of each pair of leaves, which are the E-step's counts among those who have one of the two.
 */
export function pairProducts(shard: Shard, { parts, scores, side }: ScoreTable): Float64Array {
  const { points, leaves, rows, patterns } = shard.source;
  const rowsOf = invert(rows, leaves);
  const patternsOf = invert(patterns, shard.rowCount);
  const listAt = shard.kernel.store(patternsOf.entries);
  const stretches = (leaf: number) =>
    Array.from(rowsOf.entries.subarray(rowsOf.starts[leaf], rowsOf.starts[leaf + 1]), (row) => ({
      row,
      from: patternsOf.starts[row] ?? 0,
      to: patternsOf.starts[row + 1] ?? 0,
    }));
  const partOf = parts.flatMap((part) => Array<ScorePart>(part.leaves).fill(part));
  const products = new Float64Array(side * side);

  /** For each parameter before `limit` and each point, the sum of counts times scores. */
  function takeWeightedScores(limit: number): Float64Array {
    const sums = new Float64Array(limit * points);
    shard.takeCounts((leaf, counts) => {
      const part = partOf[leaf];
      if (!part || part.first >= limit) return;
      for (let i = 0; i < part.size; i++) {
        const row = (part.firstRow + (leaf - part.firstLeaf) * part.size + i) * points;
        const out = (part.first + i) * points;
        for (let q = 0; q < points; q++) addAt(sums, out + q, (counts[q] ?? 0) * (scores[row + q] ?? 0));
      }
    });
    return sums;
  }

  function addLeaf({ first, size, firstRow }: ScorePart, k: number, sums: Float64Array): void {
    for (let i = 0; i < size; i++) {
      const row = (firstRow + k * size + i) * points;
      for (let other = 0; other < first; other++) {
        let total = 0;
        for (let q = 0; q < points; q++) total += (scores[row + q] ?? 0) * (sums[other * points + q] ?? 0);
        addAt(products, (first + i) * side + other, total);
      }
    }
  }

  shard.inBatches((from, to) => shard.kernel.run.addCounts(from, to));
  const everyone = takeWeightedScores(side);
  for (const part of parts.filter(({ first, size }) => first > 0 && size > 0)) {
    const lists = Array.from({ length: part.leaves }, (_, k) => stretches(part.firstLeaf + k));
    const sizes = lists.map((list) => list.reduce((total, { from, to }) => total + to - from, 0));
    // If everyone answered, the commonest category's sums are what the others leave.
    const inferred = sizes.reduce((a, b) => a + b) === shard.size ? sizes.indexOf(Math.max(...sizes)) : -1;
    const rest = everyone.slice(0, part.first * points);
    lists.forEach((list, k) => {
      if (k === inferred) return;
      for (const { row, from, to } of list) shard.kernel.run.addListedCounts(listAt, from, to, row);
      const sums = takeWeightedScores(part.first);
      for (let at = 0; at < sums.length; at++) addAt(rest, at, -(sums[at] ?? 0));
      addLeaf(part, k, sums);
    });
    if (inferred >= 0) addLeaf(part, inferred, rest);
  }
  return products;
}
