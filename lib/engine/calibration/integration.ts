/* How a plan's likelihood is integrated, and when its grid must be changed. */
import { sum } from "../math";
import { compilePatterns, listPatterns } from "./e-step/patterns";
import { ShardPool } from "./e-step/shard-pool";
import type { Threads } from "./e-step/tasks";
import type { Estimate } from "./estimate/estimate";
import { gridLikelihood } from "./estimate/grid-likelihood";
import type { Distribution, Likelihood } from "./estimate/likelihood";
import { axisOf, gridOn, spacingOf, type Grid } from "./grid";
import { JointLikelihood } from "./joint/joint-likelihood";
import { layoutOf } from "./joint/translation";
import { ownValues, type Model } from "./model/model";
import { MOST_CELLS } from "./plan/grid-plan";
import type { Plan } from "./plan/plan";
import type { ResponseData } from "./response-data";
import type { PersonScores } from "./result";

/** The answers, made ready for one plan. Its pool must be closed. */
export interface Integration {
  pool: ShardPool;
  patternOf: Uint32Array;
  /** Of the patterns. */
  weights: Float64Array;
  likelihoodOf: (model: Model) => Likelihood;
}

export function openIntegration(data: ResponseData, plan: Plan, threads?: Threads): Integration {
  if (plan.integration !== "joint") {
    const { patternOf, ...patterns } = compilePatterns(data, plan.leafMap, plan.setting.grid.size);
    const pool = new ShardPool(patterns, threads);
    return { pool, patternOf, weights: patterns.weights, likelihoodOf: (model) => gridLikelihood(plan, model, pool) };
  }
  const { patternOf, patterns, weights } = listPatterns(data, plan.leafMap);
  const layout = layoutOf(plan);
  const source = { model: layout.model, patterns, weights };
  const pool = new ShardPool(source, threads);
  return { pool, patternOf, weights, likelihoodOf: (model) => new JointLikelihood(plan, model, layout, source, pool) };
}

/** The most by which a sum over the grid may miss a person's likelihood on average, as a share of it. */
const MOST_ERROR = 2e-4;
/** In logits from one point to the next, at which an item's curve is followed as closely as that. */
const MOST_RISE = 2.3;
const MOST_AT_AN_END = 5e-5;
const MOST_POINTS = 1600;
/** In the reference group's starting SDs. Only a spread that runs away needs more. */
const WIDEST = 60;

/** Of the slopes of items of one dimension, in logits. */
function steepestSlope({ plan, likelihood: { model }, fit }: Estimate): number {
  return plan.items.reduce((steepest, { model: name, counts }, at) => {
    const slot = model.slots[plan.groups.length + at];
    if (!slot || slot.places.some((place) => fit.ascent.isHeld[place])) return steepest;
    const own = ownValues(slot, fit.values);
    const slopes =
      name === "NRM"
        ? own.subarray(0, counts.length - 1).map((slope) => slope / (counts.length - 1))
        : [(own[0] ?? 0) * (plan.setting.options.scaling ?? 1)];
    return Math.max(steepest, ...slopes.map(Math.abs));
  }, 0);
}

/** A finer or a longer grid, if the posteriors that a fit has found need one. */
export function betterGrid(
  found: Estimate,
  { scores, groups }: { scores: PersonScores; groups: Distribution[] },
  weights: Float64Array,
): Grid | undefined {
  const { plan } = found;
  if (plan.integration !== "refined") return undefined;
  const { grid, sd } = plan.setting;
  const spacing = spacingOf(grid);
  const errors = scores.se[0] ?? new Float64Array();
  // That is the error over a normal posterior, by Poisson's summation formula.
  const error = weights.reduce(
    (total, weight, at) => total + weight * Math.exp(-2 * ((Math.PI * (errors[at] ?? 1)) / spacing) ** 2),
    0,
  );
  const isCoarse = error > MOST_ERROR * sum(groups.map(({ n }) => n)) || steepestSlope(found) * spacing > MOST_RISE;

  const canGrow = (grid.size - 1) * spacing < WIDEST * sd;
  const addedAt = (end: number) =>
    canGrow && groups.some(({ posteriors }) => (posteriors[0]?.at(end) ?? 0) > MOST_AT_AN_END)
      ? Math.ceil(grid.size / 4)
      : 0;
  const below = addedAt(0);
  const above = addedAt(-1);
  const points = (grid.size - 1 + below + above) * (isCoarse ? 2 : 1) + 1;
  if (points === grid.size || points > MOST_POINTS || points * plan.leafMap.leaves > MOST_CELLS) return undefined;
  return gridOn(
    axisOf(1, { points, range: [(grid.axis[0] ?? 0) - below * spacing, (grid.axis.at(-1) ?? 0) + above * spacing] }),
  );
}
