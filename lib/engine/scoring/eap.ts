import type { ItemModel } from "../irt/parameters";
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

/** Turns logs, in place, into weights that sum to 1. The largest is subtracted first, so that they cannot all underflow. */
export function normalise(logs: Float64Array): Float64Array {
  let peak = -Infinity;
  for (const log of logs) if (log > peak) peak = log;
  let total = 0;
  for (let at = 0; at < logs.length; at++) total += logs[at] = Math.exp((logs[at] ?? 0) - peak);
  for (let at = 0; at < logs.length; at++) logs[at] = (logs[at] ?? 0) / total;
  return logs;
}

export function weightedSum(weights: Float64Array, values: Float64Array): number {
  let total = 0;
  for (let at = 0; at < weights.length; at++) total += (weights[at] ?? 0) * (values[at] ?? 0);
  return total;
}

/** The mean and SD of weights that sum to 1. */
export function momentsOf(points: Float64Array, weights: Float64Array): Estimate {
  const theta = weightedSum(weights, points);
  let variance = 0;
  for (let at = 0; at < weights.length; at++) variance += (weights[at] ?? 0) * ((points[at] ?? 0) - theta) ** 2;
  return { theta, se: Math.sqrt(variance) };
}

function addRow(logs: Float64Array, row: Float64Array | undefined, share: number): void {
  if (row && share > 0) for (let at = 0; at < logs.length; at++) logs[at] = (logs[at] ?? 0) + share * (row[at] ?? 0);
}

/** The likelihood of the responses times `logStart`, which is the prior unless given, as weights that sum to 1. */
export function posterior(
  responses: readonly ItemResponse[],
  grid: Quadrature,
  logStart = grid.logPrior,
): Float64Array {
  const logs = logStart.slice();
  for (const { item, category } of responses) {
    const rows = grid.logProbabilities(item);
    const lower = Math.floor(category);
    addRow(logs, rows[lower], 1 - (category - lower));
    if (category > lower) addRow(logs, rows[lower + 1], category - lower);
  }
  return normalise(logs);
}

export function posteriorMoments(grid: Quadrature, logLikelihoodAt: (theta: number) => number): Estimate {
  return momentsOf(
    grid.theta,
    normalise(grid.theta.map((theta, at) => (grid.logPrior[at] ?? 0) + logLikelihoodAt(theta))),
  );
}

/** The expected a posteriori estimate (Bock and Mislevy, 1982). */
export const eap = (responses: readonly ItemResponse[], grid: Quadrature = defaultQuadrature): Estimate =>
  momentsOf(grid.theta, posterior(responses, grid));
