import { sum } from "../../math";
import { inner } from "../algebra";
import type { Distribution } from "../estimate/likelihood";
import type { Fit } from "../estimate/maximise";
import type { Errors } from "../estimate/standard-errors";
import { spacingOf } from "../grid";
import type { Model } from "../model/model";
import { HistogramPart } from "../model/weights-part";
import type { Plan } from "../plan/plan";
import type { Calibration, CalibrationProblem, PersonScores } from "../result";
import { reportGroup } from "./groups";
import { reportItem } from "./items";
import { empiricalReliability, marginalReliability } from "./people";
import { itemProblem, runProblem } from "./problems";

export interface Outcome {
  model: Model;
  fit: Fit;
  tolerance: number;
  errors: Errors | undefined;
  /** Of the patterns, with their weights. */
  scores: PersonScores;
  weights: Float64Array;
  groups: Distribution[];
  logLikelihood: number;
}

/** More of a group than this at the two ends of the grid means that the grid cuts it off. */
const MOST_AT_ENDS = 0.02;

/** In spacings of the grid. A sum over a normal posterior of this SD can be off by a tenth. */
const NARROWEST_POSTERIOR = 0.39;

function countParameters({ parameters, slots, points }: Model): number {
  const weights = slots.map(({ part }) => (part instanceof HistogramPart ? points - 1 - part.held.length : 0));
  return parameters.filter(({ isFree }) => isFree).length + sum(weights);
}

export function report(plan: Plan, outcome: Outcome): Calibration {
  const { model, fit, tolerance, errors, scores, weights, logLikelihood } = outcome;
  const { setting, reference, groups: names } = plan;
  const { options, grid } = setting;
  const isOnGrid = plan.integration !== "joint" || plan.fixedRule !== undefined;
  const problems: CalibrationProblem[] = plan.leftOut.flatMap((own) =>
    own.problems.map((code) => itemProblem(own, code, names[own.group ?? -1])),
  );

  const estimated = plan.items.flatMap((own, at) => {
    const slot = model.slots[names.length + at];
    if (!slot) return [];
    const item = reportItem(own, slot, fit, errors?.bySlot[names.length + at], setting);
    problems.push(...item.problems.map((code) => itemProblem(own, code, names[own.group ?? -1])));
    return {
      item,
      group: own.group ?? reference,
      ranAway: item.problems.includes("steep_slope") && item.problems.includes("at_bound"),
    };
  });
  const itemsOf = (group: number) => estimated.flatMap((own) => (own.group === group ? own.item : []));

  const groups = outcome.groups.flatMap((distribution, at) => {
    const slot = model.slots[at];
    if (!slot) return [];
    const group = reportGroup(names[at] ?? "", distribution, slot, fit, errors?.bySlot[at], setting);
    const named = names.length > 1 ? group.name : undefined;
    if (slot.places.some((place) => fit.ascent.isHeld[place])) problems.push(runProblem("latent_at_bound", named));
    if (
      isOnGrid &&
      options.latent?.type !== "weights" &&
      (group.posterior[0] ?? 0) + (group.posterior.at(-1) ?? 0) > MOST_AT_ENDS
    )
      problems.push(runProblem("narrow_grid", named));
    return at === reference || itemsOf(at).length === 0 ? group : { ...group, items: itemsOf(at) };
  });
  groups.unshift(...groups.splice(reference, 1));

  const { gradient, diagonal } = fit.ascent;
  // Each gradient is judged by the step that it alone would call for, which does not grow with the sample.
  const isLevel = gradient.every(
    (slope, at) => Math.abs(slope) <= Math.max(1e-4, 10 * tolerance) * (diagonal[at] ?? 0),
  );
  const kind = options.standard_errors ?? "observed";
  const isByItem = errors !== undefined && !errors.isWhole;
  const secondOrder = errors?.isDefinite === false ? false : kind === "observed" && !isByItem ? true : null;
  const hasSettled = fit.largestChange < tolerance && isLevel && !estimated.some(({ ranAway }) => ranAway);
  if (estimated.length === 0) problems.push(runProblem("nothing_to_fit"));
  if (!hasSettled) problems.push(runProblem("not_converged"));
  else if (secondOrder === false) problems.push(runProblem("not_a_maximum"));
  if (isByItem) problems.push(runProblem("errors_by_item"));

  const scaling = options.scaling ?? 1;
  const items = itemsOf(reference);
  const parameters = countParameters(model);
  const n = sum(groups.map((group) => group.n));
  if (isOnGrid && scores.se.some((se) => inner(se, weights) < n * NARROWEST_POSTERIOR * spacingOf(grid)))
    problems.push(runProblem("coarse_grid"));
  return {
    scaling,
    items,
    groups,
    points: [...grid.axis],
    log_likelihood: logLikelihood,
    aic: 2 * parameters - 2 * logLikelihood,
    bic: Math.log(Math.max(1, n)) * parameters - 2 * logLikelihood,
    parameters,
    n,
    converged: estimated.length > 0 && hasSettled && secondOrder !== false,
    cycles: fit.cycles,
    largest_change: fit.largestChange,
    largest_gradient: gradient.reduce((largest, slope) => Math.max(largest, Math.abs(slope)), 0),
    first_order: isLevel,
    second_order: secondOrder,
    standard_errors: isByItem ? "by_item" : kind,
    reliability: {
      marginal: groups[0] ? marginalReliability(items, scaling, grid.axis, groups[0]) : null,
      empirical: empiricalReliability(scores, weights),
    },
    problems,
  };
}
