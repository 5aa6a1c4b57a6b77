import { clamp } from "../../math";
import { Model, ownValues } from "../model/model";
import { itemPart } from "../plan/item-parameters";
import type { ItemPlan } from "../plan/item-plan";
import { histogramFrom } from "../plan/latent";
import type { Plan } from "../plan/plan";
import { slopeProblems } from "../report/items";
import type { Likelihood } from "./likelihood";
import { iterate, maximise, type Fit, type Limits } from "./maximise";

export interface Estimate {
  plan: Plan;
  likelihood: Likelihood;
  fit: Fit;
}

/** The values of one model as a start for another, in the parts that they have in common. */
function carryOver({ likelihood: { model }, fit }: Estimate, to: Model): Float64Array {
  const values = to.startingValues();
  to.slots.forEach(({ part, places }, at) => {
    const before = model.slots[at];
    if (before?.part !== part) return;
    ownValues(before, fit.values).forEach((value, i) => {
      const { low = 0, high = 0, isFree } = to.parameters[places[i] ?? 0] ?? {};
      if (isFree) values[places[i] ?? 0] = clamp(value, low, high);
    });
  });
  return values;
}

/** The items whose slopes have run away, and which weak priors may steady. */
function runaways({ setting, latents, items }: Plan, model: Model, values: Float64Array): ItemPlan[] {
  if (setting.options.default_priors === false) return [];
  return items.filter((own, at) => {
    const slot = model.slots[latents.length + at];
    return (
      slot && !own.isSteadied && !own.priors.a && slopeProblems(own, slot, values, setting).includes("steep_slope")
    );
  });
}

/** The plan with weak priors on those items, if there are any. */
function steadied({ plan, likelihood, fit }: Estimate): Plan | undefined {
  const { setting } = plan;
  const ranAway = runaways(plan, likelihood.model, fit.values);
  const items = plan.items.map((own) =>
    ranAway.includes(own) ? { ...own, isSteadied: true, problems: [...own.problems, "steep_slope" as const] } : own,
  );
  if (ranAway.length === 0) return undefined;
  return {
    ...plan,
    items,
    parts: items.map((own, at) => (own === plan.items[at] && plan.parts[at]) || itemPart(own, setting, [])),
  };
}

/**
 * Fits the plan with normal distributions, again if some item needs steadying, and then with any histograms. `earlier`
 * is a fit of the same plan on another grid.
 */
export async function estimate(
  first: Plan,
  likelihoodOf: (model: Model) => Likelihood,
  limits: Limits,
  earlier?: Fit,
): Promise<Estimate> {
  const { grid, options } = first.setting;
  async function run(plan: Plan, method: typeof maximise, before?: Estimate): Promise<Estimate> {
    const model = new Model([...plan.latents, ...plan.parts], grid.size);
    const likelihood = likelihoodOf(model);
    const spent = (before?.fit ?? earlier)?.cycles ?? 0;
    const start = before ? carryOver(before, model) : (earlier?.values ?? model.startingValues());
    const fit = await method(likelihood, start, {
      ...limits,
      cycles: limits.cycles - spent,
      // Points that follow a posterior cannot follow a step, so a slope that runs away there never reaches its bound.
      isHopeless: (values) => plan.integration === "joint" && runaways(plan, model, values).length > 0,
      onCycle: (cycle, change) => limits.onCycle?.(spent + cycle, change),
    });
    return { plan, likelihood, fit: { ...fit, cycles: spent + fit.cycles } };
  }

  let found = await run(first, maximise);
  for (let again = steadied(found); again && found.fit.cycles < limits.cycles; again = steadied(found))
    found = await run(again, maximise, found);
  if (options.latent?.type !== "histogram") return found;
  const {
    plan,
    likelihood: { model },
    fit,
  } = found;
  const latents = model.slots
    .slice(0, plan.latents.length)
    .map((slot) => histogramFrom(slot.part, model.rowsOf(slot, fit.table), grid));
  return run({ ...plan, latents }, iterate, found);
}
