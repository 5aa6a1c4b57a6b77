import { addAt, addScaled } from "../algebra";
import { families, type FamilyName } from "./families";
import type { Parameter, Part } from "./part";

export interface ItemShape {
  family: FamilyName;
  categories: number;
  /** The grid's values along each dimension on which it has a slope. */
  theta: readonly Float64Array[];
  scaling: number;
  /** What its locations are. Intercepts stay finite when a slope nears 0, so they are used unless a b is held. */
  estimates: "b" | "intercept";
  reports: "b" | "intercept";
}

/** An item. Its parameters are its slopes, its locations, and then c and d if it has them. */
export class ItemPart implements Part {
  readonly leaves: number;
  private readonly slopes: number;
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

  private intercepts(own: Float64Array): Float64Array {
    const locations = own.subarray(this.slopes, this.slopes + this.leaves - 1);
    return this.shape.estimates === "b" ? locations.map((b) => -this.shape.scaling * (own[0] ?? 0) * b) : locations;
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
    for (let j = from; j < to; j++) {
      const row = base + (slopes + j) * points;
      const b = estimates === "b" ? (own[slopes + j] ?? 0) : 0;
      theta.forEach((values, i) => {
        for (let q = 0; q < points; q++)
          addAt(scores, base + i * points + q, scaling * ((values[q] ?? 0) - b) * (scores[row + q] ?? 0));
      });
      if (estimates === "b")
        for (let q = row; q < row + points; q++) scores[q] = -scaling * (own[0] ?? 0) * (scores[q] ?? 0);
    }
  }

  expected(counts: Float64Array, table: Float64Array): Float64Array {
    const { points } = this;
    const expected = new Float64Array(table.length);
    for (let q = 0; q < points; q++) {
      let answers = 0;
      for (let at = q; at < counts.length; at += points) answers += counts[at] ?? 0;
      for (let at = q; at < counts.length; at += points) expected[at] = answers * (table[at] ?? 0);
    }
    return expected;
  }

  report(own: Float64Array): Float64Array {
    const { estimates, reports, scaling } = this.shape;
    if (estimates === reports) return own;
    const slope = scaling * (own[0] || Number.EPSILON);
    return own.map((value, at) => (at >= 1 && at < this.leaves ? -value / slope : value));
  }
}
