import { findRoot } from "../math";

/** Points and weights that integrate against the standard normal density. The weights sum to 1. */
export interface NormalRule {
  points: number[];
  weights: number[];
}

/** The outermost weights of a larger rule underflow. */
export const MOST_HERMITE_POINTS = 201;

/** The Hermite polynomials of this degree and the one below, scaled to a variance of 1 under the normal density. */
function hermite(degree: number, x: number): { value: number; below: number } {
  let value = 1;
  let below = 0;
  for (let k = 1; k <= degree; k++) {
    const next = (x * value - Math.sqrt(k - 1) * below) / Math.sqrt(k);
    below = value;
    value = next;
  }
  return { value, below };
}

/** Exact for polynomials of a degree under twice `count` (Abramowitz and Stegun, 1964, 25.4.46). */
export function gaussHermite(count: number): NormalRule {
  const valueAt = (x: number) => hermite(count, x).value;
  // No two roots are nearer than three of these steps.
  const step = 1 / Math.sqrt(count + 1);
  const positive: number[] = [];
  for (let x = step / 2; positive.length < Math.floor(count / 2); x += step)
    if (valueAt(x) > 0 !== valueAt(x + step) > 0) positive.push(findRoot(valueAt, x, x + step));
  const points = [...positive.map((x) => -x).reverse(), ...(count % 2 ? [0] : []), ...positive];
  return { points, weights: points.map((x) => 1 / (count * hermite(count, x).below ** 2)) };
}
