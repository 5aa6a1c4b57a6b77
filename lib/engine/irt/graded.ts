import { logistic, logLogistic, mean, sum } from "../math";
import type { ItemModel, PolytomousParameters } from "./parameters";

/** The graded response model (Samejima, 1969): P(X >= k) = logistic(D a (theta - b[k - 1])). */
export function gradedModel({ a, b }: PolytomousParameters, scaling: number): ItemModel {
  const slope = scaling * a;
  const categories = [-Infinity, ...b].map((lower, k) => ({ lower, upper: b[k] ?? Infinity }));

  // logistic(x) - logistic(y) = logistic(x) logistic(-y) (1 - exp(y - x)), which cancels no digits in the tails.
  const logProbability = (theta: number, lower: number, upper: number) =>
    logLogistic(slope * (theta - lower)) +
    logLogistic(slope * (upper - theta)) +
    Math.log(-Math.expm1(slope * (lower - upper)));

  return {
    categories: categories.length,
    location: mean(b),
    logProbabilities: (theta) => categories.map(({ lower, upper }) => logProbability(theta, lower, upper)),
    information: (theta) =>
      sum(
        categories.map(({ lower, upper }) => {
          const gradient = slope * (logistic(slope * (lower - theta)) - logistic(slope * (theta - upper)));
          return Math.exp(logProbability(theta, lower, upper)) * gradient ** 2;
        }),
      ),
  };
}
