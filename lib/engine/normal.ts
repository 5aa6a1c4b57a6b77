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

/** The value below which this share of the standard normal distribution lies: Newton's method, from a logistic curve. */
export function normalQuantile(share: number): number {
  if (share > 0.5) return -normalQuantile(1 - share);
  let z = Math.log(share / (1 - share)) / 1.7;
  for (let round = 0, step = 1; round < 50 && Math.abs(step) > 1e-9; round++) {
    const logShare = logNormalCdf(z);
    step = (Math.log(share) - logShare) * Math.exp(logShare - logNormalDensity(z));
    z += step;
  }
  return z;
}
