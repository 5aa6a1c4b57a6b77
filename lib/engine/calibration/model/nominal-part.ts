import { expectedAnswers } from "./item-part";
import type { Parameter, ResponsePart } from "./part";

/** A nominal item. Its parameters are the slopes, and then the intercepts, of every category but the first, which has 0. */
export class NominalPart implements ResponsePart {
  readonly leaves: number;
  readonly slopes: number;

  constructor(
    private readonly theta: Float64Array,
    readonly parameters: readonly Parameter[],
    readonly pseudoCounts?: Float64Array,
  ) {
    this.slopes = parameters.length / 2;
    this.leaves = this.slopes + 1;
  }

  isValid(): boolean {
    return true;
  }

  fill(own: Float64Array, table: Float64Array, scores?: Float64Array): void {
    const { theta, leaves, slopes } = this;
    const points = theta.length;
    const terms = new Float64Array(leaves);
    for (let q = 0; q < points; q++) {
      const ability = theta[q] ?? 0;
      let peak = (terms[0] = 0);
      for (let j = 0; j < slopes; j++)
        peak = Math.max(peak, (terms[j + 1] = (own[j] ?? 0) * ability + (own[slopes + j] ?? 0)));
      let total = 0;
      for (let k = 0; k < leaves; k++) total += terms[k] = Math.exp(Math.max(-300, (terms[k] ?? 0) - peak));
      for (let k = 0; k < leaves; k++) table[k * points + q] = (terms[k] ?? 0) / total;
      for (let k = 0; scores && k < leaves; k++) {
        for (let j = 0; j < slopes; j++) {
          const residual = Number(k === j + 1) - (table[(j + 1) * points + q] ?? 0);
          scores[(k * own.length + j) * points + q] = ability * residual;
          scores[(k * own.length + slopes + j) * points + q] = residual;
        }
      }
    }
  }

  expected(counts: Float64Array, table: Float64Array): Float64Array {
    return expectedAnswers(counts, table, this.theta.length);
  }

  report(own: Float64Array): Float64Array {
    return own;
  }
}
