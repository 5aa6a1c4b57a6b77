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

  return {
    categories: b.length + 1,
    location: mean(b),
    logProbabilities,
    /** The squared slope times the variance of the category. */
    information(theta) {
      const probabilities = logProbabilities(theta).map(Math.exp);
      const expected = sum(probabilities.map((p, k) => p * k));
      return slope ** 2 * sum(probabilities.map((p, k) => p * (k - expected) ** 2));
    },
  };
}
