import { logAdd, logistic, logLogistic } from "../math";
import type { DichotomousParameters, ItemModel } from "./parameters";

/** The four-parameter logistic model (Barton and Lord, 1981), of which 1PL to 3PL are special cases. */
export function dichotomousModel({ a, b, c, d }: DichotomousParameters, scaling: number): ItemModel {
  const slope = scaling * a;
  const span = d - c;
  return {
    categories: 2,
    location: b,
    logProbabilities(theta) {
      const z = slope * (theta - b);
      const logSpan = Math.log(span);
      return [logAdd(Math.log(1 - d), logSpan + logLogistic(-z)), logAdd(Math.log(c), logSpan + logLogistic(z))];
    },
    information(theta) {
      const z = slope * (theta - b);
      const [rising, falling] = [logistic(z), logistic(-z)];
      const variance = (c + span * rising) * (1 - d + span * falling);
      return variance > 0 ? (slope * span * rising * falling) ** 2 / variance : 0;
    },
  };
}
