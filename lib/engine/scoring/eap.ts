import { logLikelihood } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { sum } from "../math";
import { defaultQuadrature, type Quadrature } from "./quadrature";

export interface ItemResponse {
  item: ItemModel;
  /** From 0; a fraction is partial credit. */
  category: number;
}

export interface Estimate {
  theta: number;
  se: number;
}

/** The posterior's mean and SD. Weights leave log space only after the largest is subtracted, so none underflows. */
export function posteriorMoments(quadrature: Quadrature, logLikelihoodAt: (theta: number) => number): Estimate {
  const logPosterior = quadrature.map(({ theta, logWeight }) => ({ theta, log: logWeight + logLikelihoodAt(theta) }));
  const peak = Math.max(...logPosterior.map(({ log }) => log));
  const posterior = logPosterior.map(({ theta, log }) => ({ theta, weight: Math.exp(log - peak) }));
  const total = sum(posterior.map(({ weight }) => weight));
  const mean = sum(posterior.map(({ theta, weight }) => weight * theta)) / total;
  const variance = sum(posterior.map(({ theta, weight }) => weight * (theta - mean) ** 2)) / total;
  return { theta: mean, se: Math.sqrt(variance) };
}

/** The expected a posteriori estimate (Bock and Mislevy, 1982). */
export function eap(responses: readonly ItemResponse[], quadrature: Quadrature = defaultQuadrature): Estimate {
  return posteriorMoments(quadrature, (theta) =>
    sum(responses.map(({ item, category }) => logLikelihood(item, category, theta))),
  );
}
