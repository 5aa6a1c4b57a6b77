import { inverse, Matrix } from "ml-matrix";
import type { NormalPopulation } from "../../joint/layout";
import { normalise } from "../../scoring/eap";
import { addAt, cholesky, inner, shifted, solve } from "../algebra";
import type { Grid } from "../grid";
import type { Parameter, Part } from "./part";

/** Every two dimensions, the later first. */
export const pairsOf = (dimensions: number): [number, number][] =>
  Array.from({ length: dimensions }, (_, i) => Array.from({ length: i }, (__, j): [number, number] => [i, j])).flat();

export function shareOut(counts: Float64Array, weights: Float64Array): Float64Array {
  const people = counts.reduce((total, count) => total + count, 0);
  return weights.map((weight) => people * weight);
}

/** From means, SDs and correlations. */
export function populationOf(own: Float64Array, size: number): NormalPopulation {
  const sds = [...own.subarray(size, 2 * size)];
  const correlation = (i: number, j: number) => (i === j ? 1 : (own[2 * size + (i * (i - 1)) / 2 + j] ?? 0));
  return {
    mean: [...own.subarray(0, size)],
    covariance: sds.map((one, i) => sds.map((other, j) => one * other * correlation(Math.max(i, j), Math.min(i, j)))),
  };
}

/** What one person's abilities say of some of those parameters (Mardia and Marshall, 1984). */
export function normalInformation(own: Float64Array, size: number, which: readonly number[]): Float64Array {
  const covarianceAt = (values: Float64Array) =>
    new Matrix(populationOf(values, size).covariance.map((row) => [...row]));
  const precision = inverse(covarianceAt(own));
  // The covariance is quadratic in each parameter, so a central difference of any width is exact.
  const changes = which.map((at) =>
    precision.mmul(covarianceAt(shifted(own, at, 0.5)).sub(covarianceAt(shifted(own, at, -0.5)))),
  );
  const between = (i: number, j: number) =>
    (which[i] ?? 0) < size && (which[j] ?? 0) < size
      ? precision.get(which[i] ?? 0, which[j] ?? 0)
      : (changes[i]?.dot(changes[j]?.transpose() ?? precision) ?? 0) / 2;
  return Float64Array.from(which.flatMap((_, i) => which.map((__, j) => between(i, j))));
}

/** A normal distribution of ability, as weights that sum to 1. Its parameters are the means, SDs and correlations. */
export class NormalPart implements Part {
  readonly leaves = 1;
  readonly expected = shareOut;
  private readonly pairs: [number, number][];

  constructor(
    private readonly grid: Grid,
    readonly parameters: readonly Parameter[],
  ) {
    this.pairs = pairsOf(grid.theta.length);
  }

  private factor(own: Float64Array): Float64Array | undefined {
    const size = this.grid.theta.length;
    const correlations = Float64Array.from({ length: size * size }, (_, at) => Number(at % (size + 1) === 0));
    this.pairs.forEach(([i, j], at) => (correlations[i * size + j] = own[2 * size + at] ?? 0));
    return cholesky(correlations, size, 1e-4);
  }

  isValid(own: Float64Array): boolean {
    return this.factor(own) !== undefined;
  }

  fill(own: Float64Array, table: Float64Array, scores?: Float64Array): void {
    const { theta, size: points } = this.grid;
    const size = theta.length;
    const lower = this.factor(own) ?? new Float64Array();
    const standard = new Float64Array(size);
    const pull = new Float64Array(size);
    for (let q = 0; q < points; q++) {
      for (let i = 0; i < size; i++)
        pull[i] = standard[i] = ((theta[i]?.[q] ?? 0) - (own[i] ?? 0)) / (own[size + i] ?? 1);
      table[q] = (this.grid.logRule[q] ?? 0) - 0.5 * inner(standard, solve(lower, pull));
      if (!scores) continue;
      for (let i = 0; i < size; i++) {
        const byMean = (scores[i * points + q] = (pull[i] ?? 0) / (own[size + i] ?? 1));
        scores[(size + i) * points + q] = byMean * (standard[i] ?? 0);
      }
      this.pairs.forEach(([i, j], at) => (scores[(2 * size + at) * points + q] = (pull[i] ?? 0) * (pull[j] ?? 0)));
    }
    normalise(table);
    // Dividing the weights by their sum takes its mean from each derivative.
    for (let row = 0; scores && row < scores.length; row += points) {
      const mean = inner(table, scores, 0, row);
      for (let q = 0; q < points; q++) addAt(scores, row + q, -mean);
    }
  }

  report(own: Float64Array): Float64Array {
    return own;
  }
}
