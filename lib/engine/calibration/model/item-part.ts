import { sum } from "../../math";
import { addAt, addScaled } from "../algebra";
import { families, type FamilyName } from "./families";
import type { Parameter, ResponsePart } from "./part";

export interface ItemShape {
  family: FamilyName;
  categories: number;
  /** Those on which it has a slope, and the grid's values along each. */
  dimensions: readonly number[];
  theta: readonly Float64Array[];
  scaling: number;
  /**
   * What its locations are. Intercepts stay finite when a slope nears 0, so they are used unless a b is held. With
   * `offsets`, the first is a b and the others are distances from it.
   */
  estimates: "b" | "intercept" | "offsets";
  reports: "b" | "intercept" | "running_sum";
}

/** The answers at each point, shared out among the categories as the table has it. */
export function expectedAnswers(counts: Float64Array, table: Float64Array, points: number): Float64Array {
  const expected = new Float64Array(table.length);
  for (let q = 0; q < points; q++) {
    let answers = 0;
    for (let at = q; at < counts.length; at += points) answers += counts[at] ?? 0;
    for (let at = q; at < counts.length; at += points) expected[at] = answers * (table[at] ?? 0);
  }
  return expected;
}

/** An item. Its parameters are its slopes, its locations, and then c and d if it has them. */
export class ItemPart implements ResponsePart {
  readonly leaves: number;
  readonly slopes: number;
  private readonly points: number;

  constructor(
    readonly shape: ItemShape,
    readonly parameters: readonly Parameter[],
    readonly pseudoCounts?: Float64Array,
  ) {
    this.leaves = shape.categories;
    this.slopes = shape.theta.length;
    this.points = shape.theta[0]?.length ?? 0;
  }

  private locations(own: Float64Array): Float64Array {
    const given = own.subarray(this.slopes, this.slopes + this.leaves - 1);
    return this.shape.estimates === "offsets" ? given.map((value, j) => value + (j > 0 ? (given[0] ?? 0) : 0)) : given;
  }

  private intercepts(own: Float64Array): Float64Array {
    const { estimates, scaling } = this.shape;
    const locations = this.locations(own);
    return estimates === "intercept" ? locations : locations.map((b) => -scaling * (own[0] ?? 0) * b);
  }

  private asymptotes(own: Float64Array): { c: number; d: number } {
    return { c: own[this.slopes + this.leaves - 1] ?? 0, d: own[this.slopes + this.leaves] ?? 1 };
  }

  isValid(own: Float64Array): boolean {
    const { c, d } = this.asymptotes(own);
    if (this.shape.family !== "graded") return d - c > 0.01;
    return this.intercepts(own).every((value, j, all) => value < (all[j - 1] ?? Infinity) - 1e-9);
  }

  fill(own: Float64Array, table: Float64Array, scores?: Float64Array): void {
    const { family, theta, scaling } = this.shape;
    const eta = new Float64Array(this.points);
    theta.forEach((values, i) => addScaled(eta, values, scaling * (own[i] ?? 0)));
    const rows = scores && { scores: scores.fill(0), size: own.length, first: this.slopes };
    const { c, d } = this.asymptotes(own);
    families[family]({ eta, intercepts: this.intercepts(own), c, d }, table, rows);
    if (scores) for (let k = 0; k < this.leaves; k++) this.chain(own, scores, k);
  }

  /** From a category's derivatives by the intercepts to those by the slopes and locations. */
  private chain(own: Float64Array, scores: Float64Array, k: number): void {
    const { points, slopes } = this;
    const { family, theta, scaling, estimates } = this.shape;
    const base = k * own.length * points;
    const from = family === "graded" ? Math.max(0, k - 1) : 0;
    const to = Math.min(this.leaves - 1, family === "graded" ? k + 1 : Infinity);
    const difficulties = estimates === "intercept" ? undefined : this.locations(own);
    for (let j = from; j < to; j++) {
      const row = base + (slopes + j) * points;
      const b = difficulties?.[j] ?? 0;
      theta.forEach((values, i) => {
        for (let q = 0; q < points; q++)
          addAt(scores, base + i * points + q, scaling * ((values[q] ?? 0) - b) * (scores[row + q] ?? 0));
      });
      if (difficulties)
        for (let q = row; q < row + points; q++) scores[q] = -scaling * (own[0] ?? 0) * (scores[q] ?? 0);
      if (estimates === "offsets" && j > 0)
        addScaled(scores.subarray(base + slopes * points), scores.subarray(row, row + points), 1);
    }
  }

  expected(counts: Float64Array, table: Float64Array): Float64Array {
    return expectedAnswers(counts, table, this.points);
  }

  report(own: Float64Array): Float64Array {
    const { estimates, reports, scaling } = this.shape;
    if (estimates === reports) return own;
    if (estimates === "offsets") return Float64Array.of(own[0] ?? 0, ...this.locations(own));
    if (reports === "running_sum")
      return own.map((value, at) => (at < this.slopes ? value : sum([...own.subarray(this.slopes, at + 1)])));
    const slope = scaling * (own[0] || Number.EPSILON);
    return own.map((value, at) => (at >= 1 && at < this.leaves ? -value / slope : value));
  }
}
