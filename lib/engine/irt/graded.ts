import { logistic, logLogistic, mean } from "../math";
import type { ItemModel, PolytomousParameters } from "./parameters";

/** The graded response model (Samejima, 1969): P(X >= k) = logistic(D a (theta - b[k - 1])). */
export function gradedModel({ a, b }: PolytomousParameters, scaling: number): ItemModel {
  const slope = scaling * a;
  // A calibration can find a negative slope, and its thresholds then decrease.
  const end = slope < 0 ? -Infinity : Infinity;
  const categories = [-end, ...b].map((lower, k) => ({ lower, upper: b[k] ?? end }));

  // logistic(x) - logistic(y) = logistic(x) logistic(-y) (1 - exp(y - x)), which cancels no digits in the tails.
  const logProbability = (theta: number, lower: number, upper: number) =>
    logLogistic(slope * (theta - lower)) +
    logLogistic(slope * (upper - theta)) +
    Math.log(-Math.expm1(slope * (lower - upper)));

  const gradient = (category: number, theta: number) =>
    slope * (logistic(slope * ((b[category - 1] ?? -end) - theta)) - logistic(slope * (theta - (b[category] ?? end))));
  const bend = (threshold: number | undefined, theta: number) =>
    threshold === undefined ? 0 : logistic(slope * (theta - threshold)) * logistic(slope * (threshold - theta));

  return {
    categories: categories.length,
    location: mean(b),
    slope,
    isConcave: true,
    // The information is slope² (1 - sum of P³) / 3, and each derivative of P is at most a power of the slope times P.
    informationBend: 3 * slope ** 4,
    gradient,
    curvature: (category, theta) => -(slope ** 2) * (bend(b[category - 1], theta) + bend(b[category], theta)),
    logProbabilities: (theta) => categories.map(({ lower, upper }) => logProbability(theta, lower, upper)),
    information(theta) {
      let total = 0;
      let atLeast = 1;
      for (let k = 0; k <= b.length; k++) {
        const above = logistic(slope * (theta - (b[k] ?? end)));
        total += (atLeast - above) * (1 - atLeast - above) ** 2;
        atLeast = above;
      }
      return slope ** 2 * total;
    },
  };
}
