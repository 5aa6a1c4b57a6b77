import { sum } from "../../math";
import { ItemPart, type ItemShape } from "../model/item-part";
import type { Parameter, ResponsePart } from "../model/part";
import { betaDensity, densityOf, normalDensity, onLogit } from "../model/priors";
import type { OptionFault } from "../result";
import { GivenValues } from "./given-values";
import { hasDimensions, modelTraits, type ItemPlan } from "./item-plan";
import { nominalPart } from "./nominal-parameters";
import type { Setting } from "./setting";
import { FARTHEST, halfAnswers, interceptsFor, parameter, putInOrder, STEEPEST } from "./starting-values";

/** What each kind of an item's parameters is made from. */
interface Source {
  plan: ItemPlan;
  setting: Setting;
  given: GivenValues;
  isJoint: boolean;
  scaling: number;
}

function slopesOf({ plan, setting, given, isJoint, scaling }: Source): Parameter[] {
  const { model, priors, counts, isSteadied } = plan;
  const { family, slope: kind } = modelTraits[model];
  const unit = 1 / (scaling * setting.sd);
  const perStep = family === "partialCredit" ? 1 / Math.sqrt(counts.length - 1) : 1;
  const loadings = setting.slopesOf(plan.item) ?? new Map([[0, setting.respondents.slope * unit]]);
  const isCommon = !isJoint && (kind === "common" || setting.options.common_slope === true);
  const weak = isSteadied && !isCommon ? normalDensity(isJoint ? 0 : unit, isJoint ? 1.5 * unit : unit) : undefined;
  const prior = priors.a ? densityOf(priors.a) : weak;
  const range = [-STEEPEST * unit, STEEPEST * unit] as const;
  const inTestlet = [...loadings.keys()].some((dimension) => setting.structure.testlets.has(dimension));
  const common = isCommon ? "a" : undefined;
  const tied = inTestlet ? `testlet slope ${plan.item} ${plan.group ?? ""}` : undefined;
  return [...loadings].map(([dimension, usual]) => {
    const own = given.of("a", inTestlet ? 0 : dimension, kind === "own" ? undefined : 1);
    if (kind === "one") return parameter(1, false, range);
    return parameter(own.value ?? usual * perStep, own.isFree, range, prior, common ?? own.sharedAs ?? tied);
  });
}

function asymptotesOf({ plan: { model, priors }, setting: { options }, given }: Source): Parameter[] {
  const { asymptotes } = modelTraits[model];
  if (asymptotes === 0) return [];
  const usesDefaults = options.default_priors !== false;
  const onLogitC = densityOf(priors.logit_c);
  const onC = (priors.c ?? priors.logit_c) || !usesDefaults ? densityOf(priors.c) : betaDensity(5, 17);
  const cPrior = onLogitC ? onLogit(onLogitC) : onC;
  const set = typeof options.guessing === "number" ? options.guessing : undefined;
  const c = given.of("c", 0, set);
  const start = (c.isFree ? set : undefined) ?? c.value ?? cPrior?.centre ?? 0.15;
  const sharedAs = options.guessing === "common" ? "c" : c.sharedAs;
  const lower = parameter(start, c.isFree && set === undefined, [0, 0.9], cPrior, sharedAs);
  if (asymptotes === 1) return [lower];
  const dPrior = priors.d || !usesDefaults ? densityOf(priors.d) : betaDensity(17, 2);
  const d = given.of("d");
  return [lower, parameter(d.value ?? dPrior?.centre ?? 0.95, d.isFree, [0.1, 1], dPrior, d.sharedAs)];
}

/** A rating scale's first step, and how far each later one is from it, which all its items share (Andrich, 1978). */
function withSharedOffsets([first, ...later]: Parameter[], { setting: { options } }: Source): Parameter[] {
  if (!first) return [];
  const anchorSteps = Object.values(options.items ?? {})
    .filter(({ start, fixed }) => fixed === true && start?.model === "RSM")
    .map(({ start }) => [start?.b ?? []].flat())
    .find((steps) => steps.length === later.length + 1);
  const offsets = later.map(({ start }, j) => {
    const offset = anchorSteps ? (anchorSteps[j + 1] ?? 0) - (anchorSteps[0] ?? 0) : start - first.start;
    return parameter(offset, !anchorSteps, [-FARTHEST, FARTHEST], undefined, `offset ${j} of ${later.length}`);
  });
  return [first, ...offsets];
}

function locationsOf(source: Source, slopes: Parameter[], guessing: number) {
  const { plan, setting, given, isJoint, scaling } = source;
  const { model, priors, counts } = plan;
  const { respondents, mean, sd } = setting;
  const slope = scaling * (slopes[0]?.start || 0.01);
  const spread = sum(slopes.map((own) => (scaling * own.start * sd) ** 2)) * (respondents.variances[plan.item] ?? 1);
  const centre = slope * (mean + sd * (respondents.means[plan.item] ?? 0));
  const wanted = interceptsFor(plan, guessing, centre, spread).map((usual, j) => ({
    usual,
    ...given.of(isJoint ? "d" : "b", j),
  }));
  const isAllFree = wanted.every(({ isFree }) => isFree);
  const bPrior = isJoint ? undefined : densityOf(priors.b);
  const needsB = model === "RSM" || bPrior !== undefined || !isAllFree || wanted.some(({ sharedAs }) => sharedAs);
  const byB = needsB && !isJoint;
  const isWeak = plan.isSteadied && !(priors.b ?? priors.intercept);
  const weak = byB ? normalDensity(mean, 3 * sd) : normalDensity(-slope * mean, 2 + counts.length / 2);
  const prior = (byB ? bPrior : densityOf(priors.intercept)) ?? (isWeak ? weak : undefined);

  function startOf(j: number): number {
    const { usual = 0, value } = wanted[j] ?? {};
    if (byB) return value ?? -usual / slope;
    if (value === undefined) return usual;
    if (model === "MGPCM") return value - (wanted[j - 1]?.value ?? 0);
    return isJoint ? value : -slope * value;
  }
  const locations = wanted.map(({ isFree, sharedAs }, j) =>
    parameter(startOf(j), isFree, [-FARTHEST, FARTHEST], prior, sharedAs),
  );
  if (byB && densityOf(priors.intercept) && locations.some(({ isFree }) => isFree))
    given.fault("a prior on its intercepts cannot go with a prior on b, or a b that is fixed or shared");
  const isAlike = new Set(wanted.map(({ isFree, sharedAs }) => [isFree, !sharedAs].join())).size === 1;
  if ((model === "MGPCM" || model === "RSM") && !isAlike)
    given.fault(`the steps of a ${model} item are fixed or held equal all together, not one by one`);
  if (model === "RSM" && isAllFree)
    return { locations: withSharedOffsets(locations, source), estimates: "offsets" } as const;
  return { locations, estimates: byB ? "b" : "intercept" } as const;
}

/** `starts` has the starting values of the shared parameters of the items before it, and gains its own. */
export function itemPart(
  plan: ItemPlan,
  setting: Setting,
  faults: OptionFault[],
  starts = new Map<string, number>(),
): ResponsePart {
  const given = new GivenValues(plan, setting.options, faults);
  const { family } = modelTraits[plan.model];
  if (family === "nominal") {
    const part = nominalPart(plan, setting, given);
    given.check(part.parameters);
    return part;
  }
  const isJoint = hasDimensions(plan.model);
  const source = { plan, setting, given, isJoint, scaling: isJoint ? 1 : (setting.options.scaling ?? 1) };
  const slopes = slopesOf(source);
  const ends = asymptotesOf(source);
  const { locations, estimates } = locationsOf(source, slopes, ends[0]?.start ?? 0);
  const parameters = [...slopes, ...locations, ...ends];

  const settled = parameters.filter(({ sharedAs }) => sharedAs !== undefined && starts.has(sharedAs));
  for (const own of settled) own.start = starts.get(own.sharedAs ?? "") ?? own.start;
  if (family === "graded") putInOrder(locations, estimates === "b" ? Math.sign(slopes[0]?.start || 1) : -1, settled);
  for (const { sharedAs, start } of parameters) if (sharedAs !== undefined) starts.set(sharedAs, start);

  const dimensions = [...(setting.slopesOf(plan.item)?.keys() ?? [0])];
  const shape: ItemShape = {
    family,
    categories: plan.counts.length,
    dimensions,
    theta: dimensions.map((dimension) => setting.grid.theta[dimension] ?? new Float64Array()),
    scaling: source.scaling,
    estimates,
    reports: plan.model === "MGPCM" ? "running_sum" : isJoint ? "intercept" : "b",
  };
  const part = new ItemPart(shape, parameters, halfAnswers(plan, setting));
  given.check(parameters);
  if (!part.isValid(Float64Array.from(parameters, (own) => own.start)))
    given.fault(family === "graded" ? "its thresholds must be in order" : "its d must be more than its c");
  return part;
}
