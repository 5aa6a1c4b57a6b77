/* Tables from a sum score to an estimate. Row s is for a score of s. */
import { expectedScore } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { findRoot, sum } from "../math";
import { momentsOf, normalise, type Estimate } from "./eap";
import type { Quadrature } from "./quadrature";

export type TableRow = Estimate & { flag?: "no_root" | "at_bound" };

const topScore = (items: readonly ItemModel[]) => sum(items.map(({ categories }) => categories - 1));

/** The chance of each sum score at one ability (Lord and Wingersky, 1984). */
export function scoreDistribution(items: readonly ItemModel[], theta: number): Float64Array {
  let distribution = Float64Array.of(1);
  for (const item of items) {
    const before = distribution;
    const after = new Float64Array(before.length + item.categories - 1);
    item.logProbabilities(theta).forEach((log, k) => {
      const p = Math.exp(log);
      for (let score = 0; score < before.length; score++)
        after[score + k] = (after[score + k] ?? 0) + p * (before[score] ?? 0);
    });
    distribution = after;
  }
  return distribution;
}

/** The posterior given only the sum score (Thissen, Pommerich, Billeaud and Williams, 1995). */
export function sumScoreEapTable(items: readonly ItemModel[], grid: Quadrature): TableRow[] {
  const distributions = Array.from(grid.theta, (theta) => scoreDistribution(items, theta));
  return Array.from({ length: topScore(items) + 1 }, (_, score) => {
    const logs = grid.logPrior.map((log, at) => log + Math.log(distributions[at]?.[score] || Number.MIN_VALUE));
    return momentsOf(grid.theta, normalise(logs));
  });
}

/**
 * The ability at which the expected score is the score. The lowest and highest scores get the ends of the range, and
 * those that the curve does not reach within it (below the guessing level, say) are spaced evenly up to the first that
 * it does. The error is the SD of the table's estimate among learners of that ability (Lim, Davey and Wells, 2021).
 */
export function inverseCurveTable(items: readonly ItemModel[], [low, high]: readonly [number, number]): TableRow[] {
  const top = topScore(items);
  const curve = (theta: number) => sum(items.map((item) => expectedScore(item, theta)));
  const first = Math.floor(curve(low)) + 1;
  const last = Math.ceil(curve(high)) - 1;
  const rootOf = (score: number) => findRoot((theta) => curve(theta) - score, low, high);

  const thetas = Float64Array.from({ length: top + 1 }, (_, score) => {
    if (first > last) return low + ((high - low) * score) / top;
    if (score < first) return low + ((rootOf(first) - low) * score) / first;
    return score > last ? high - ((high - rootOf(last)) * (top - score)) / (top - last) : rootOf(score);
  });
  return Array.from(thetas, (theta, score) => ({
    theta,
    se: momentsOf(thetas, scoreDistribution(items, theta)).se,
    flag: score < first || score > last ? "no_root" : undefined,
  }));
}

/** A score with partial credit falls between two rows. */
export function lookUp(table: readonly TableRow[], score: number): TableRow | undefined {
  const below = table[Math.floor(score + 1e-9)];
  const above = table[Math.ceil(score - 1e-9)];
  if (!below || !above || below === above) return below;
  const mix = (field: "theta" | "se") => below[field] + (score % 1) * (above[field] - below[field]);
  return { theta: mix("theta"), se: mix("se"), flag: below.flag ?? above.flag };
}
