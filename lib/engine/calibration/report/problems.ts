import { sum } from "../../math";
import type { ItemPlan } from "../plan/item-plan";
import type { CalibrationProblem, ItemProblemCode, RunProblemCode } from "../result";

const answers = ({ counts }: ItemPlan) => `${Number(sum(counts).toFixed(1))} answer${sum(counts) === 1 ? "" : "s"}`;

const itemWords: Record<ItemProblemCode, (plan: ItemPlan) => string> = {
  too_few_answers: (plan) => `has ${answers(plan)}, too few to calibrate, and is left out`,
  no_variation({ counts }) {
    const given = counts.findIndex((count) => count > 0);
    const what = counts.length > 2 ? `gave the answer ${given}` : `got it ${given === 1 ? "right" : "wrong"}`;
    return `is left out, since everyone ${what}`;
  },
  few_answers: (plan) =>
    `has only ${answers(plan)}, so its estimates are rough${plan.isSteadied ? "; weak priors steady them" : ""}`,
  empty_category: ({ counts }) =>
    `has no answer in category ${counts.flatMap((count, k) => (count > 0 ? [] : k)).join(" or ")}; half an answer stands in, so that the others keep their numbers`,
  negative_slope: () =>
    "has a negative slope: abler people do worse on it, so its key may be wrong or its scale reversed",
  flat_slope: () => "hardly tells people apart, so its difficulty means little",
  steep_slope: ({ isSteadied }) =>
    `has a slope that runs away, as when an item repeats another; ${isSteadied ? "a weak prior holds it" : "give it a prior"}`,
  at_bound: () => "has a parameter at the end of its range, which gets no standard error",
};

const runWords: Record<RunProblemCode, string> = {
  nothing_to_fit: "No item has enough answers, of more than one kind, to be calibrated.",
  not_converged: "The estimates did not settle. Allow more cycles, add priors, or choose a simpler model.",
  not_a_maximum:
    "The answers do not determine every parameter: the information is not positive definite. Add priors or items, or choose a simpler model.",
  latent_at_bound: "The mean, spread or correlation of ability is at the end of its range.",
  narrow_grid: "Many people lie at an end of the grid. Widen its range.",
  coarse_grid:
    "The answers place people more finely than the grid does, which can bias the estimates. Give it more points.",
  errors_by_item: "The standard errors are worked out item by item, and so are somewhat too small.",
};

export const itemProblem = (plan: ItemPlan, code: ItemProblemCode, group: string | undefined): CalibrationProblem => ({
  code,
  item: plan.id,
  ...(group !== undefined && { group }),
  message: `${plan.id}${group === undefined ? "" : `, in group ${group},`} ${itemWords[code](plan)}.`,
});

export const runProblem = (code: RunProblemCode, group?: string): CalibrationProblem => ({
  code,
  ...(group !== undefined && { group }),
  message: `${group === undefined ? "" : `Group ${group}: `}${runWords[code]}`,
});
