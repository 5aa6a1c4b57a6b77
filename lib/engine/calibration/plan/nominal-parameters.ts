import { NominalPart } from "../model/nominal-part";
import { densityOf, normalDensity } from "../model/priors";
import type { GivenValues } from "./given-values";
import type { ItemPlan } from "./item-plan";
import type { Setting } from "./setting";
import { FARTHEST, halfAnswers, parameter, STEEPEST } from "./starting-values";

export function nominalPart(plan: ItemPlan, setting: Setting, given: GivenValues): NominalPart {
  const { item, counts, priors, isSteadied } = plan;
  const { grid, mean, sd } = setting;
  const steps = counts.length - 1;
  const others = Array.from({ length: steps }, (_, at) => at + 1);

  // If each category's people are normal with a variance of 1, its slope is their mean.
  const centreOf = (k: number) => setting.categoryMean(item, k);
  const interceptOf = (k: number) => Math.log((counts[k] ?? 0) + 0.5) - centreOf(k) * (centreOf(k) / 2 + mean / sd);

  function relative(letter: "a" | "d", k: number, usual: number) {
    const first = given.of(letter, 0, 0).value ?? 0;
    const own = given.of(letter, k);
    return { ...own, value: own.value === undefined ? usual : own.value - first };
  }

  const steepest = (STEEPEST * steps) / sd;
  const weakOnSlopes = isSteadied ? normalDensity(0, (1 + steps) / sd) : undefined;
  const slopes = others.map((k) => {
    const { value, isFree, sharedAs } = relative("a", k, (centreOf(k) - centreOf(0)) / sd);
    return parameter(value, isFree, [-steepest, steepest], priors.a ? densityOf(priors.a) : weakOnSlopes, sharedAs);
  });
  const weakOnIntercepts = isSteadied ? normalDensity(0, 2 + steps + Math.abs(mean / sd)) : undefined;
  const intercepts = others.map((k) => {
    const { value, isFree, sharedAs } = relative("d", k, interceptOf(k) - interceptOf(0));
    const prior = priors.intercept ? densityOf(priors.intercept) : weakOnIntercepts;
    return parameter(value, isFree, [-FARTHEST, FARTHEST], prior, sharedAs);
  });
  if (densityOf(plan.options.priors?.b)) given.fault("a nominal item has an intercept in place of b");
  if (setting.options.common_slope) given.fault("a nominal item has a slope for each category, and cannot share one");
  const theta = grid.theta[0] ?? new Float64Array();
  return new NominalPart(theta, [...slopes, ...intercepts], halfAnswers(plan, setting));
}
