import { dot, logAdd, mean, sum } from "../math";
import type { ItemModel, NominalParameters } from "./parameters";

/** The nominal response model (Bock, 1972): the chance of category k is in proportion to exp(a[k] theta + d[k]). */
export function nominalModel({ a: slopes, d }: NominalParameters): ItemModel {
  const lowest = slopes.indexOf(Math.min(...slopes));
  const highest = slopes.indexOf(Math.max(...slopes));
  const span = Math.max(...slopes) - Math.min(...slopes);

  function logProbabilities(theta: number): number[] {
    const exponents = slopes.map((slope, k) => slope * theta + (d[k] ?? 0));
    const total = exponents.reduce(logAdd);
    return exponents.map((exponent) => exponent - total);
  }

  function moments(theta: number): { expected: number; variance: number } {
    const probabilities = logProbabilities(theta).map(Math.exp);
    const expected = dot(probabilities, slopes);
    return { expected, variance: sum(probabilities.map((p, k) => p * ((slopes[k] ?? 0) - expected) ** 2)) };
  }

  const centred = slopes.map((slope) => slope - mean(slopes));
  const information = (theta: number) => moments(theta).variance;
  return {
    categories: slopes.length,
    // Where the categories' logits are nearest to each other, by least squares.
    location: -dot(centred, d) / dot(centred, centred),
    slope: span,
    lowest,
    highest,
    isConcave: true,
    // The second derivative is the slopes' fourth cumulant, at least -2 variance²; the variance is at most span² / 4.
    informationBend: span ** 4 / 8,
    logProbabilities,
    information,
    gradient: (category, theta) => (slopes[category] ?? 0) - moments(theta).expected,
    curvature: (_, theta) => -information(theta),
  };
}
