import { logistic, logit } from "../../math";
import type { ParameterPrior } from "../prior-options";

export interface Density {
  support: readonly [number, number];
  /** A value well inside the support. */
  centre: number;
  /** The log density up to a constant, and its first and second derivatives. */
  at(x: number): [number, number, number];
}

export const normalDensity = (mean: number, sd: number): Density => ({
  support: [-Infinity, Infinity],
  centre: mean,
  at: (x) => [-0.5 * ((x - mean) / sd) ** 2, (mean - x) / sd ** 2, -1 / sd ** 2],
});

const logNormalDensity = (meanlog: number, sdlog: number): Density => ({
  support: [0, Infinity],
  centre: Math.exp(meanlog),
  at(x) {
    const pull = 1 + (Math.log(x) - meanlog) / sdlog ** 2;
    return [-Math.log(x) - 0.5 * ((Math.log(x) - meanlog) / sdlog) ** 2, -pull / x, (pull - 1 / sdlog ** 2) / x ** 2];
  },
});

export const betaDensity = (alpha: number, beta: number, min = 0, max = 1): Density => ({
  support: [min, max],
  centre: min + ((max - min) * alpha) / (alpha + beta),
  at(x) {
    const below = x - min;
    const above = max - x;
    const left = alpha - 1;
    const right = beta - 1;
    return [
      left * Math.log(below) + right * Math.log(above),
      left / below - right / above,
      -left / below ** 2 - right / above ** 2,
    ];
  },
});

/** A density in the logit of a share, as a function of the share. Like mirt's, it has no Jacobian. */
export const onLogit = (density: Density): Density => ({
  support: [logistic(density.support[0]), logistic(density.support[1])],
  centre: logistic(density.centre),
  at(x) {
    const [value, gradient, curvature] = density.at(logit(x));
    const rate = 1 / (x * (1 - x));
    return [value, gradient * rate, (curvature + gradient * (2 * x - 1)) * rate ** 2];
  },
});

export function densityOf(prior: ParameterPrior | undefined): Density | undefined {
  switch (prior?.type) {
    case "normal":
      return normalDensity(prior.mean, prior.sd);
    case "lognormal":
      return logNormalDensity(prior.meanlog, prior.sdlog);
    case "beta":
      return betaDensity(prior.alpha, prior.beta);
    case "beta4":
      return betaDensity(prior.alpha, prior.beta, prior.min, prior.max);
    default:
      return undefined;
  }
}
