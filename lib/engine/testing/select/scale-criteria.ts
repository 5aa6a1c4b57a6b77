import { probabilities } from "../../irt/item-model";
import type { ItemModel } from "../../irt/parameters";
import { integrate, sum } from "../../math";
import type { Random } from "../../random";
import type { GridPosterior } from "../../scoring/adaptive-grid";
import { momentsOf, posterior, weightedSum, type Estimate, type ItemResponse } from "../../scoring/eap";
import { informationPeak, observedInformation } from "../../scoring/modal";
import type { Quadrature } from "../../scoring/quadrature";
import type { Design } from "../design";
import type { scaleCriteria } from "../design/selection";

export interface Evidence {
  theta: number;
  responses: readonly ItemResponse[];
  grid: Quadrature;
  /** On a grid that is fine enough for it. */
  posterior: () => GridPosterior;
  options: NonNullable<Design["select"]>;
  random: Random;
}

/** Gives each item a value; the highest is chosen. */
type Criterion = (evidence: Evidence) => (item: ItemModel) => number;

const byPosterior = (evidence: Evidence) => evidence.posterior();
const byLikelihood = ({ responses, grid }: Evidence) => ({ grid, weights: posterior(responses, grid, grid.logRule) });

function weightedInformation(weigh: (evidence: Evidence) => GridPosterior): Criterion {
  return (evidence) => {
    const { grid, weights } = weigh(evidence);
    return (item) => weightedSum(weights, grid.information(item));
  };
}

/** The mean of `after` over an item's answers, each weighted by its posterior predictive chance (van der Linden, 1998). */
function lookingAhead(evidence: Evidence, after: (estimate: Estimate, response: ItemResponse) => number) {
  const { grid, weights } = byPosterior(evidence);
  return (item: ItemModel) =>
    sum(
      grid.logProbabilities(item).map((row, category) => {
        const joint = weights.map((weight, at) => weight * Math.exp(row[at] ?? 0));
        const chance = joint.reduce((total, weight) => total + weight, 0);
        return chance > 0
          ? chance *
              after(
                momentsOf(
                  grid.theta,
                  joint.map((weight) => weight / chance),
                ),
                { item, category },
              )
          : 0;
      }),
    );
}

/** For a difficulty `gap` above the target: the band around it is best, then the next above, the next below, and so on. */
export function bandValue(gap: number, width: number, random: Random): number {
  if (width === 0) return -Math.abs(gap);
  const distance = Math.max(0, Math.ceil(Math.abs(gap / width) - 0.5));
  return random() - (distance > 0 && gap > 0 ? 2 * distance - 1 : 2 * distance);
}

/** How well the item tells `truth` from `other`. */
export function divergence(item: ItemModel, truth: number, other: number): number {
  const theirs = item.logProbabilities(other);
  return sum(item.logProbabilities(truth).map((log, k) => Math.exp(log) * (log - (theirs[k] ?? 0))));
}

function weightedDivergence(weigh: (evidence: Evidence) => GridPosterior): Criterion {
  return (evidence) => {
    const { grid, weights } = weigh(evidence);
    const { theta } = evidence;
    return (item) => {
      const rows = grid.logProbabilities(item).map((row) => weightedSum(weights, row));
      const logs = item.logProbabilities(theta);
      return sum(probabilities(item, theta).map((p, k) => p * ((logs[k] ?? 0) - (rows[k] ?? 0))));
    };
  };
}

export function reach({ delta, shrink }: Evidence["options"], answers: number, usual: number): number {
  return (delta ?? usual) / (shrink ? Math.sqrt(Math.max(1, answers)) : 1);
}

const WINDOW_INTERVALS = 24;

const maximumInformation: Criterion =
  ({ theta }) =>
  (item) =>
    item.information(theta);

/** Urry (1970). */
const nearestDifficulty: Criterion =
  ({ theta, options }) =>
  (item) =>
    -Math.abs(item.location - theta - (options.offset ?? 0));

const nearestPeak: Criterion =
  ({ theta }) =>
  (item) =>
    -Math.abs(informationPeak(item) - theta);

export const criteria: Record<keyof typeof scaleCriteria, Criterion> = {
  MFI: maximumInformation,
  bOpt: nearestDifficulty,
  thOpt: nearestPeak,

  /** Learnosity's: at random in the band around the target, else in the one above, then below, and so on outwards. */
  bands({ theta, options: { tolerance = 1, offset = 0 }, random }) {
    return (item) => bandValue(item.location - theta - offset, tolerance, random);
  },

  /** Veerkamp and Berger (1997). */
  MLWI: weightedInformation(byLikelihood),
  /** This and the next two: van der Linden (1998). */
  MPWI: weightedInformation(byPosterior),
  MEI: (evidence) =>
    lookingAhead(evidence, ({ theta }, response) => observedInformation([...evidence.responses, response], theta)),
  MEPV: (evidence) => lookingAhead(evidence, ({ se }) => -(se ** 2)),

  /** This and the next: Chang and Ying (1996). */
  KL({ theta, responses, options }) {
    const delta = reach({ ...options, shrink: options.shrink ?? options.delta === undefined }, responses.length, 3);
    return (item) =>
      integrate((other) => divergence(item, theta, other), theta - delta, theta + delta, WINDOW_INTERVALS);
  },
  KLP: weightedDivergence(byPosterior),
  /** Barrada, Olea, Ponsoda and Abad (2009). */
  KLL: weightedDivergence(byLikelihood),
  /** Eggen (1999). */
  KLD({ theta, responses, options }) {
    const delta = reach(options, responses.length, 0.1);
    return (item) => divergence(item, theta + delta, theta - delta);
  },

  /** Veerkamp and Berger (1997). */
  interval(evidence) {
    const { theta, responses, options } = evidence;
    if (options.delta === undefined)
      return weightedInformation(({ grid }) => ({ grid, weights: grid.logRule.map(Math.exp) }))(evidence);
    const delta = reach(options, responses.length, options.delta);
    return (item) => integrate((at) => item.information(at), theta - delta, theta + delta, WINDOW_INTERVALS);
  },

  /** These two choose within a stratum or cluster, which `preferences` narrows the items to. */
  stratified: (evidence) =>
    (evidence.options.stratify_by === "information" ? nearestPeak : nearestDifficulty)(evidence),
  cluster: maximumInformation,
};
