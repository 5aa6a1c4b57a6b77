import type { ItemModel } from "../irt/parameters";
import { cachedBy } from "../math";
import { gaussHermite } from "./gauss-hermite";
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

export function quadratureAt(theta: Float64Array, logRule: Float64Array, logPrior: Float64Array): Quadrature {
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

export const logPriorOn = ({ theta, logRule }: Pick<Quadrature, "theta" | "logRule">, prior: Prior): Float64Array =>
  theta.map((point, at) => prior.logDensity(point) + (logRule[at] ?? 0));

export type GridOptions = NonNullable<EstimateOptions["quadrature"]>;

/** A grid that is named is used as it is named. Without one, integration adapts to each posterior. */
export const isNamed = ({ points, range, rule }: GridOptions = {}): boolean => (points ?? range ?? rule) !== undefined;

/** The points of a named grid along one dimension, and the logs of their weights up to a constant. */
export function namedAxis(
  { rule }: GridOptions,
  points: number,
  [low, high]: readonly [number, number],
  { centre, scale }: Pick<Prior, "centre" | "scale">,
): Pick<Quadrature, "theta" | "logRule"> {
  if (rule === "gauss_hermite") {
    const normal = gaussHermite(points);
    return {
      theta: Float64Array.from(normal.points, (z) => centre + scale * z),
      logRule: Float64Array.from(normal.points, (z, at) => Math.log(normal.weights[at] ?? 0) + z ** 2 / 2),
    };
  }
  const theta = Float64Array.from({ length: points }, (_, at) => low + ((high - low) * at) / (points - 1));
  const isHalved = (at: number) => rule === "trapezoid" && (at === 0 || at === points - 1);
  return { theta, logRule: theta.map((_, at) => (isHalved(at) ? -Math.LN2 : 0)) };
}

/** The points that the options name, evenly spaced with the ends included by default; or the prior's own, if it has them. */
export function evenGrid(prior: Prior, options: GridOptions = {}): Quadrature {
  if (prior.nodes) {
    const theta = Float64Array.from(prior.nodes.points);
    return quadratureAt(theta, new Float64Array(theta.length), Float64Array.from(prior.nodes.weights, Math.log));
  }
  const range = options.range ?? (prior.support.every(Number.isFinite) ? prior.support : DEFAULT_GRID_RANGE);
  const axis = namedAxis(options, options.points ?? DEFAULT_POINTS, range, prior);
  return quadratureAt(axis.theta, axis.logRule, logPriorOn(axis, prior));
}

export const defaultQuadrature = evenGrid(standardNormalPrior);
