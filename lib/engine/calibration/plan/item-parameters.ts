import { sum } from "../../math";
import type { Grid } from "../grid";
import { ItemPart, type ItemShape } from "../model/item-part";
import type { Parameter } from "../model/part";
import { betaDensity, densityOf, normalDensity, onLogit } from "../model/priors";
import type { CalibrationOptions } from "../options";
import type { OptionFault } from "../result";
import { hasDimensions, modelTraits, type ItemPlan } from "./item-plan";
import type { Respondents } from "./prox";
import { interceptsFor, parameter, putInOrder } from "./starting-values";

export interface Setting {
  options: CalibrationOptions;
  grid: Grid;
  respondents: Respondents;
  /** The starting mean and SD of ability in the reference group. */
  mean: number;
  sd: number;
  /** For an item, its starting slope along each dimension on which it has one. With one dimension, nothing. */
  slopesOf: (item: number) => Map<number, number> | undefined;
}

/** In logits for an SD of ability. A slope this steep is a step on any usual grid. */
const STEEPEST = 25;
const FARTHEST = 200;

export function itemPart(plan: ItemPlan, setting: Setting, faults: OptionFault[]): ItemPart {
  const { options, grid, respondents, sd } = setting;
  const { model, priors, counts, isSteadied } = plan;
  const { start = {}, fixed = false } = plan.options;
  const { family, slope: slopeKind, asymptotes } = modelTraits[model];
  const isJoint = hasDimensions(model);
  const scaling = isJoint ? 1 : (options.scaling ?? 1);
  const fault = (message: string) => faults.push({ path: plan.id, message });
  const unused = new Set(Array.isArray(fixed) ? fixed : []);

  /** The caller's value for a parameter, and whether it is to stay there. */
  function given(letter: "a" | "b" | "c" | "d", at = 0, implied?: number) {
    const value = [start[letter] ?? []].flat()[at] ?? implied;
    const names = [letter, `${letter}${at + 1}`];
    const isFixed = fixed === true || (fixed !== false && names.some((name) => fixed.includes(name)));
    for (const name of names) unused.delete(name);
    if (isFixed && value === undefined) fault(`its ${letter} is to be fixed, but has no value`);
    return { value, isFree: !isFixed };
  }

  const typical = respondents.slope / (family === "partialCredit" ? Math.sqrt(counts.length - 1) : 1) / (scaling * sd);
  const loadings = setting.slopesOf(plan.item) ?? new Map([[0, typical]]);
  const isCommon = !isJoint && (slopeKind === "common" || options.common_slope === true);
  const slopePrior = priors.a
    ? densityOf(priors.a)
    : isSteadied && !isCommon
      ? normalDensity((isJoint ? 0 : 1) / (scaling * sd), (isJoint ? 1.5 : 1) / (scaling * sd))
      : undefined;
  const slopes = [...loadings].map(([dimension, usual]) => {
    const { value = usual, isFree } = given("a", dimension, slopeKind === "own" ? undefined : 1);
    const range = [-STEEPEST / (scaling * sd), STEEPEST / (scaling * sd)] as const;
    return slopeKind === "one"
      ? parameter(1, false, range)
      : parameter(value, isFree, range, slopePrior, isCommon ? "a" : undefined);
  });

  const usesDefaults = options.default_priors !== false;
  const onLogitC = densityOf(priors.logit_c);
  const cPrior = onLogitC
    ? onLogit(onLogitC)
    : (priors.c ?? priors.logit_c) || !usesDefaults
      ? densityOf(priors.c)
      : betaDensity(5, 17);
  const dPrior = priors.d || !usesDefaults ? densityOf(priors.d) : betaDensity(17, 2);
  const ends: Parameter[] = [];
  if (asymptotes > 0) {
    const set = typeof options.guessing === "number" ? options.guessing : undefined;
    const { value = cPrior?.centre ?? 0.15, isFree } = given("c", 0, set);
    ends.push(
      parameter(
        isFree ? (set ?? value) : value,
        isFree && set === undefined,
        [0, 0.9],
        cPrior,
        options.guessing === "common" ? "c" : undefined,
      ),
    );
  }
  if (asymptotes > 1) {
    const { value = dPrior?.centre ?? 0.95, isFree } = given("d");
    ends.push(parameter(value, isFree, [0.1, 1], dPrior));
  }

  const slope = scaling * (slopes[0]?.start || 0.01);
  const spread = sum(slopes.map((own) => (scaling * own.start * sd) ** 2)) * (respondents.variances[plan.item] ?? 1);
  const centre = slope * (setting.mean + sd * (respondents.means[plan.item] ?? 0));
  const wanted = interceptsFor(plan, ends[0]?.start ?? 0, centre, spread).map((usual, j) => ({
    usual,
    ...given(isJoint ? "d" : "b", j),
  }));
  const bPrior = isJoint ? undefined : densityOf(priors.b);
  const estimates = !isJoint && (bPrior || wanted.some(({ isFree }) => !isFree)) ? "b" : "intercept";
  const weak =
    !isSteadied || (priors.b ?? priors.intercept)
      ? undefined
      : estimates === "b"
        ? normalDensity(setting.mean, 3 * sd)
        : normalDensity(-slope * setting.mean, 2 + counts.length / 2);
  const locationPrior = bPrior ?? (estimates === "b" ? weak : (densityOf(priors.intercept) ?? weak));
  const locations = wanted.map(({ usual, value, isFree }) => {
    const first =
      estimates === "b" ? (value ?? -usual / slope) : value === undefined ? usual : isJoint ? value : -slope * value;
    return parameter(first, isFree, [-FARTHEST, FARTHEST], locationPrior);
  });
  if (family === "graded") putInOrder(locations, estimates === "b" ? Math.sign(slope) : -1);

  const parameters = [...slopes, ...locations, ...ends];
  const theta = [...loadings.keys()].flatMap<Float64Array>((dimension) => [
    grid.theta[dimension] ?? new Float64Array(),
  ]);
  const shape: ItemShape = {
    family,
    categories: counts.length,
    theta,
    scaling,
    estimates,
    reports: isJoint ? "intercept" : "b",
  };
  const part = new ItemPart(
    shape,
    parameters,
    plan.problems.includes("empty_category") ? halfAnswers(counts, setting) : undefined,
  );

  for (const name of unused) fault(`as a ${model} item of ${counts.length} categories it has no ${name} to fix`);
  if (estimates === "b" && densityOf(priors.intercept) && locations.some(({ isFree }) => isFree))
    fault("a prior on its intercepts cannot go with a prior on b, or a fixed b");
  if (parameters.some(({ low, high }) => low > high))
    fault("one of its priors allows no value that the parameter can have");
  else if (!part.isValid(Float64Array.from(parameters, (own) => own.start)))
    fault(family === "graded" ? "its thresholds must be in order" : "its d must be more than its c");
  return part;
}

/** Half an answer in each empty category, from someone of unknown ability. */
function halfAnswers(counts: readonly number[], { grid, mean, sd }: Setting): Float64Array {
  const density = Array.from({ length: grid.size }, (_, q) =>
    Math.exp(-0.5 * sum(grid.theta.map((values) => (((values[q] ?? 0) - mean) / sd) ** 2))),
  );
  const total = sum(density) || 1;
  return Float64Array.from(counts.flatMap((count) => density.map((value) => (count > 0 ? 0 : value / (2 * total)))));
}
