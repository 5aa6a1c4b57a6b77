import { normalise } from "../../scoring/eap";
import { addScaled, dampedCholesky, inner, solve } from "../algebra";
import { shareOut } from "./normal-part";
import type { Part } from "./part";

/** A distribution of ability that is given as a weight at each point. */
export class WeightsPart implements Part {
  readonly leaves = 1;
  readonly parameters = [];
  readonly expected = shareOut;
  protected weights: Float64Array;

  constructor(weights: Iterable<number>) {
    this.weights = normalise(Float64Array.from(weights, Math.log));
  }

  isValid(): boolean {
    return true;
  }

  fill(_: Float64Array, table: Float64Array): void {
    table.set(this.weights);
  }

  report(own: Float64Array): Float64Array {
    return own;
  }
}

/** The weights nearest to these, by relative entropy, under which each of `held` has the mean 0. */
function tilted(weights: Float64Array, held: readonly Float64Array[]): Float64Array {
  const logs = weights.map(Math.log);
  for (let round = 0; ; round++) {
    const current = normalise(logs.slice());
    const means = Float64Array.from(held, (values) => inner(current, values));
    if (round === 20 || means.every((mean) => Math.abs(mean) < 1e-12)) return current;
    const covariance = held.flatMap((one, i) => {
      const weighted = one.map((value, q) => (value - (means[i] ?? 0)) * (current[q] ?? 0));
      return held.map((other) => inner(weighted, other));
    });
    const step = solve(dampedCholesky(Float64Array.from(covariance), held.length), means);
    const shrink = Math.max(1, ...step.map((value) => 5 * Math.abs(value)));
    held.forEach((values, i) => addScaled(logs, values, -(step[i] ?? 0) / shrink));
  }
}

/** An estimated histogram (Mislevy, 1984). `held` has a function of theta for each moment that sets the scale. */
export class HistogramPart extends WeightsPart {
  constructor(
    weights: Float64Array,
    readonly held: readonly Float64Array[],
  ) {
    super(weights);
  }

  refit(counts: Float64Array): number {
    const before = this.weights;
    if (counts.some((count) => count > 0)) this.weights = tilted(counts, this.held);
    return before.reduce((largest, weight, q) => Math.max(largest, Math.abs(weight - (this.weights[q] ?? 0))), 0);
  }
}
