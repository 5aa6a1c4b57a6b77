/** Points on the theta scale with the log of the prior's weight at each, up to a constant. */
export type Quadrature = readonly { theta: number; logWeight: number }[];

/** Evenly spaced points, ends included, weighted by a normal density. */
export function normalQuadrature(
  prior: { mean: number; sd: number },
  points: number,
  [low, high]: readonly [number, number],
): Quadrature {
  return Array.from({ length: points }, (_, at) => {
    const theta = low + ((high - low) * at) / (points - 1);
    return { theta, logWeight: -0.5 * ((theta - prior.mean) / prior.sd) ** 2 };
  });
}

export const defaultQuadrature = normalQuadrature({ mean: 0, sd: 1 }, 49, [-6, 6]);
