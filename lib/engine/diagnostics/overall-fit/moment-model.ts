/* One group's moments of single items and of pairs, as the model has them. Each vector has the singles first, then pairs i > j. */
import { addScaled, inner } from "../../calibration/algebra";
import { chancesOn, type AnsweredItem, type Latent } from "../latent";

/** `M2*` takes each item's mean score, and `C2` the share in each of its categories. Both take each pair's mean product. */
export type Variant = "M2*" | "C2";

/** By category and then point. */
export type Rows = readonly Float64Array[];

export const pairIndex = (i: number, j: number): number => (Math.max(i, j) * (Math.max(i, j) - 1)) / 2 + Math.min(i, j);

function expectation(rows: Rows, values: readonly number[]): Float64Array {
  const total = new Float64Array(rows[0]?.length ?? 0);
  rows.forEach((row, k) => addScaled(total, row, values[k] ?? 0));
  return total;
}

const times = (one: Float64Array, other: Float64Array) => one.map((value, q) => value * (other[q] ?? 0));

function covariance(rows: Rows, one: readonly number[], other: readonly number[]): Float64Array {
  const products = expectation(
    rows,
    one.map((value, k) => value * (other[k] ?? 0)),
  );
  addScaled(products, times(expectation(rows, one), expectation(rows, other)), -1);
  return products;
}

/** A function of one item's answer. Its mean, and its covariances with the item's score and its other functions, are by point. */
interface Single {
  index: number;
  values: number[];
  mean: Float64Array;
  withScore: Float64Array;
  withOthers: number[];
}

interface ItemMoments {
  rows: Rows;
  /** Scores are taken about this, their mean, which keeps the equations well conditioned and changes no statistic. */
  centre: number;
  scores: number[];
  mean: Float64Array;
  variance: Float64Array;
  singles: Single[];
}

export class MomentModel {
  readonly items: ItemMoments[];
  readonly singles: number;
  readonly size: number;
  readonly expected: Float64Array;
  /** Each moment's mean variance at a fixed ability. */
  readonly within: Float64Array;

  constructor(
    answered: readonly AnsweredItem[],
    readonly latent: Latent,
    variant: Variant,
  ) {
    const { theta, weights } = latent;
    let count = 0;
    this.items = answered.map((item) => {
      const rows = chancesOn(item, theta);
      const centre = inner(weights, expectation(rows, [...rows.keys()]));
      const scores = rows.map((_, k) => k - centre);
      const functions =
        variant === "M2*" ? [scores] : rows.slice(1).map((_, at) => rows.map((__, k) => Number(k === at + 1)));
      const singles = functions.map((values) => ({
        index: count++,
        values,
        mean: expectation(rows, values),
        withScore: covariance(rows, values, scores),
        withOthers: functions.map((other) => inner(weights, covariance(rows, values, other))),
      }));
      return {
        rows,
        centre,
        scores,
        singles,
        mean: expectation(rows, scores),
        variance: covariance(rows, scores, scores),
      };
    });
    this.singles = count;
    this.size = count + pairIndex(answered.length, 0);
    this.expected = new Float64Array(this.size);
    this.within = new Float64Array(this.size);
    this.items.forEach(({ singles, mean, variance }, i) => {
      singles.forEach((single, at) => {
        this.expected[single.index] = inner(weights, single.mean);
        this.within[single.index] = single.withOthers[at] ?? 0;
      });
      const weighted = { mean: times(weights, mean), variance: times(weights, variance) };
      this.items.slice(0, i).forEach((other, j) => {
        this.expected[count + pairIndex(i, j)] = inner(weighted.mean, other.mean);
        this.within[count + pairIndex(i, j)] = inner(weighted.variance, other.variance);
      });
    });
  }

  /** Calls `add` with the change in each moment that this change in one item's probabilities makes. */
  change(i: number, rates: Rows, add: (moment: number, amount: number) => void): void {
    const { weights } = this.latent;
    const { singles = [], scores = [] } = this.items[i] ?? {};
    for (const { index, values } of singles) add(index, inner(weights, expectation(rates, values)));
    const weighted = times(weights, expectation(rates, scores));
    this.items.forEach((other, j) => j !== i && add(this.singles + pairIndex(i, j), inner(weighted, other.mean)));
  }

  /**
   * The moments' covariance matrix times a vector, which is their covariance with the sum f that the vector weights. The matrix
   * is never formed: at a fixed ability the items are independent, so this takes work by the pairs, not by their square.
   */
  covarianceTimes(vector: Float64Array): Float64Array {
    const { weights } = this.latent;
    const result = new Float64Array(this.size);
    // By item and point, the rate at which its score moves the pairs' part of f; and by point, the mean of f.
    const pulls = this.items.map((_, i) => {
      const pull = new Float64Array(weights.length);
      this.items.forEach(
        (other, j) => j !== i && addScaled(pull, other.mean, vector[this.singles + pairIndex(i, j)] ?? 0),
      );
      return pull;
    });
    const level = new Float64Array(weights.length);
    this.items.forEach(({ singles, mean }, i) => {
      addScaled(level, times(mean, pulls[i] ?? mean), 0.5);
      for (const single of singles) addScaled(level, single.mean, vector[single.index] ?? 0);
    });
    const overall = inner(weights, level);
    const between = level.map((value, q) => (weights[q] ?? 0) * (value - overall));

    const halves = this.items.map(({ singles, mean, variance }, i) => {
      const pull = pulls[i] ?? mean;
      const withScore = times(pull, variance);
      const weightedPull = times(weights, pull);
      for (const single of singles) {
        addScaled(withScore, single.withScore, vector[single.index] ?? 0);
        const own = singles.reduce(
          (all, other, at) => all + (single.withOthers[at] ?? 0) * (vector[other.index] ?? 0),
          0,
        );
        result[single.index] = own + inner(weightedPull, single.withScore) + inner(between, single.mean);
      }
      return withScore.map((value, q) => (weights[q] ?? 0) * value + ((between[q] ?? 0) * (mean[q] ?? 0)) / 2);
    });
    this.items.forEach((item, i) =>
      this.items.slice(0, i).forEach((other, j) => {
        const at = this.singles + pairIndex(i, j);
        const shared = inner(halves[i] ?? level, other.mean) + inner(halves[j] ?? level, item.mean);
        result[at] = shared + (vector[at] ?? 0) * (this.within[at] ?? 0);
      }),
    );
    return result;
  }
}
