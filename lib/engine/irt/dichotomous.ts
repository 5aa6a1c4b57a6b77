import { logAdd, logistic, logLogistic } from "../math";
import type { DichotomousParameters, ItemModel } from "./parameters";

/** The four-parameter logistic model (Barton and Lord, 1981), of which 1PL to 3PL are special cases. */
export function dichotomousModel({ a, b, c, d }: DichotomousParameters, scaling: number): ItemModel {
  const slope = scaling * a;
  const span = d - c;
  // Each probability is (low + high e^z) / (1 + e^z), so the derivatives of its log are those of two logistics.
  const offsets = [Math.log(1 - d) - Math.log(1 - c), Math.log(d) - Math.log(c)];
  const shifted = (category: number, z: number) => logistic(z + (offsets[category] ?? 0));
  return {
    categories: 2,
    location: b,
    slope,
    isConcave: c === 0 && d === 1,
    // The log of the information bends by at most slope squared, and the information is at most a quarter of that.
    informationBend: slope ** 4 / 4,
    gradient(category, theta) {
      const z = slope * (theta - b);
      const share = shifted(category, z);
      // Near 1 the difference is taken between the complements, which keeps its digits.
      return slope * (z > 0 ? logistic(-z) - logistic(-z - (offsets[category] ?? 0)) : share - logistic(z));
    },
    curvature(category, theta) {
      const z = slope * (theta - b);
      const share = shifted(category, z);
      return slope ** 2 * (share * (1 - share) - logistic(z) * logistic(-z));
    },
    logProbabilities(theta) {
      const z = slope * (theta - b);
      const logSpan = Math.log(span);
      return [logAdd(Math.log(1 - d), logSpan + logLogistic(-z)), logAdd(Math.log(c), logSpan + logLogistic(z))];
    },
    information(theta) {
      const z = slope * (theta - b);
      const small = Math.exp(-Math.abs(z));
      const rising = (z > 0 ? 1 : small) / (1 + small);
      const falling = (z > 0 ? small : 1) / (1 + small);
      const variance = (c + span * rising) * (1 - d + span * falling);
      return variance > 0 ? (slope * span * rising * falling) ** 2 / variance : 0;
    },
  };
}
