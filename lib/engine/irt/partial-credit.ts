import { logAdd, mean, sum } from "../math";
import type { ItemModel, PolytomousParameters } from "./parameters";

/** The generalised partial credit model (Muraki, 1992); with a = 1, the partial credit model (Masters, 1982). */
export function partialCreditModel({ a, b }: PolytomousParameters, scaling: number): ItemModel {
  const slope = scaling * a;

  function logProbabilities(theta: number): number[] {
    let running = 0;
    const exponents = [0, ...b.map((step) => (running += slope * (theta - step)))];
    const total = exponents.reduce(logAdd);
    return exponents.map((exponent) => exponent - total);
  }

  function moments(theta: number): { expected: number; variance: number } {
    const probabilities = logProbabilities(theta).map(Math.exp);
    const expected = sum(probabilities.map((p, k) => p * k));
    return { expected, variance: sum(probabilities.map((p, k) => p * (k - expected) ** 2)) };
  }

  const information = (theta: number) => slope ** 2 * moments(theta).variance;
  return {
    categories: b.length + 1,
    location: mean(b),
    slope,
    isConcave: true,
    // The second derivative is slope⁴ times the fourth cumulant, at least -2 variance²; the variance is at most m² / 4.
    informationBend: (slope * b.length) ** 4 / 8,
    logProbabilities,
    information,
    gradient: (category, theta) => slope * (category - moments(theta).expected),
    curvature: (_, theta) => -information(theta),
  };
}
