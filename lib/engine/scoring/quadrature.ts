import type { ItemModel } from "../irt/parameters";
import { cachedBy } from "../math";
import type { EstimateOptions } from "./options";
import { standardNormalPrior, type Prior } from "./priors";

/** Points on the theta scale. What an item is worth at each is worked out once, at the item's first use. */
export interface Quadrature {
  theta: Float64Array;
  /** The log of the rule's weight at each point, and of that times the prior's density; up to a constant. */
  logRule: Float64Array;
  logPrior: Float64Array;
  /** A row of log probabilities for each category. */
  logProbabilities: (item: ItemModel) => Float64Array[];
  information: (item: ItemModel) => Float64Array;
}

function quadratureAt(theta: Float64Array, logRule: Float64Array, logPrior: Float64Array): Quadrature {
  return {
    theta,
    logRule,
    logPrior,
    logProbabilities: cachedBy((item) => {
      const columns = Array.from(theta, (point) => item.logProbabilities(point));
      return Array.from({ length: item.categories }, (_, k) => Float64Array.from(columns, (column) => column[k] ?? 0));
    }),
    information: cachedBy((item) => theta.map((point) => item.information(point))),
  };
}

export const DEFAULT_POINTS = 49;
export const DEFAULT_GRID_RANGE = [-6, 6] as const;

/** Evenly spaced points, ends included; or the prior's own, if it has them. */
export function evenGrid(
  prior: Prior,
  { points = DEFAULT_POINTS, range, rule }: EstimateOptions["quadrature"] = {},
): Quadrature {
  if (prior.nodes) {
    const theta = Float64Array.from(prior.nodes.points);
    return quadratureAt(theta, new Float64Array(theta.length), Float64Array.from(prior.nodes.weights, Math.log));
  }
  const [low, high] = range ?? (Number.isFinite(prior.support[0]) ? prior.support : DEFAULT_GRID_RANGE);
  const theta = Float64Array.from({ length: points }, (_, at) => low + ((high - low) * at) / (points - 1));
  const logRule = theta.map((_, at) => (rule === "trapezoid" && (at === 0 || at === points - 1) ? -Math.LN2 : 0));
  return quadratureAt(
    theta,
    logRule,
    theta.map((point, at) => prior.logDensity(point) + (logRule[at] ?? 0)),
  );
}

export const defaultQuadrature = evenGrid(standardNormalPrior);
