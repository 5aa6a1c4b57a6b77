import { findRoot } from "./math";

export const logNormalDensity = (z: number): number => -0.5 * (z * z + Math.log(2 * Math.PI));

/** The log of the standard normal distribution function: a power series in the middle, Laplace's fraction in the tails. */
export function logNormalCdf(z: number): number {
  if (z > 3) return Math.log1p(-Math.exp(logNormalCdf(-z)));
  if (z < -3) {
    let fraction = -z;
    for (let k = 80; k > 0; k--) fraction = -z + k / fraction;
    return logNormalDensity(z) - Math.log(fraction);
  }
  let series = 0;
  for (let term = z, k = 3; k < 100; k += 2) {
    series += term;
    term *= (z * z) / k;
  }
  return Math.log(0.5 + series * Math.exp(logNormalDensity(z)));
}

/** How many standard errors reach to either side of an estimate to cover this share. */
export const intervalHalfWidth = (confidence: number): number =>
  findRoot((z) => logNormalCdf(-z) - Math.log((1 - confidence) / 2), 0, 10);
