import { sum } from "../../math";
import type { FamilyName } from "../model/families";
import type { CalibrationModel, CalibrationOptions, ItemOptions } from "../options";
import type { Priors } from "../prior-options";
import type { ItemProblemCode, OptionFault } from "../result";

interface Traits {
  family: FamilyName;
  slope: "one" | "common" | "own";
  asymptotes: 0 | 1 | 2;
}

export const modelTraits: Record<CalibrationModel, Traits> = {
  Rasch: { family: "dichotomous", slope: "one", asymptotes: 0 },
  "1PL": { family: "dichotomous", slope: "common", asymptotes: 0 },
  "2PL": { family: "dichotomous", slope: "own", asymptotes: 0 },
  "3PL": { family: "dichotomous", slope: "own", asymptotes: 1 },
  "4PL": { family: "dichotomous", slope: "own", asymptotes: 2 },
  GRM: { family: "graded", slope: "own", asymptotes: 0 },
  GPCM: { family: "partialCredit", slope: "own", asymptotes: 0 },
  PCM: { family: "partialCredit", slope: "one", asymptotes: 0 },
  M2PL: { family: "dichotomous", slope: "own", asymptotes: 0 },
  MGRM: { family: "graded", slope: "own", asymptotes: 0 },
};

export const hasDimensions = (model: CalibrationModel | undefined): model is "M2PL" | "MGRM" =>
  model === "M2PL" || model === "MGRM";

/** What is to be estimated of one item, for everyone or for one group. */
export interface ItemPlan {
  id: string;
  /** Its place in the data, and its group's if it is estimated apart. */
  item: number;
  group?: number;
  model: CalibrationModel;
  /** The weight of the answers in each of its categories. */
  counts: number[];
  options: ItemOptions;
  priors: Priors;
  /** Whether weak priors stand in for any that it lacks. */
  isSteadied: boolean;
  problems: ItemProblemCode[];
}

const LEAST_ANSWERS = 10;
const FEW_ANSWERS = 200;

export const isLeftOut = (problems: readonly string[]): boolean =>
  problems.includes("too_few_answers") || problems.includes("no_variation");

function modelFor(own: ItemOptions, categories: number, options: CalibrationOptions): CalibrationModel {
  const { model, rating_model, dimensions, factors } = options;
  const isJoint = hasDimensions(model) || dimensions !== undefined || factors !== undefined;
  const named = own.model ?? own.start?.model;
  if (named) return named;
  if (categories <= 2) return model ?? (isJoint ? "M2PL" : "2PL");
  return (
    rating_model ?? (model === "Rasch" ? "PCM" : model === "M2PL" ? "MGRM" : (model ?? (isJoint ? "MGRM" : "GRM")))
  );
}

/** An item's prior on a quantity replaces the general one, in whichever form either is given. */
function priorsFor(own: Priors = {}, general: Priors = {}): Priors {
  const { b, intercept } = (own.b ?? own.intercept) ? own : general;
  const { c, logit_c } = (own.c ?? own.logit_c) ? own : general;
  return { a: own.a ?? general.a, b, intercept, c, logit_c, d: own.d ?? general.d };
}

function problemsOf(counts: readonly number[], priors: Priors, isFixed: boolean, least: number): ItemProblemCode[] {
  const answers = sum(counts);
  const used = counts.filter((count) => count > 0).length;
  const location = priors.b ?? priors.intercept;
  if (isFixed) return [];
  if (answers < least || answers === 0) return ["too_few_answers"];
  if (used === 1 && (location?.type ?? "none") === "none") return ["no_variation"];
  return [
    ...(answers < FEW_ANSWERS ? ["few_answers" as const] : []),
    ...(counts.length > 2 && used < counts.length ? ["empty_category" as const] : []),
  ];
}

/** `seen` goes up to the highest category that anyone gave, and `counts` is of those whom the plan is for. */
export function planItem(
  where: Pick<ItemPlan, "id" | "item" | "group">,
  seen: number,
  counts: readonly number[],
  options: CalibrationOptions,
  faults: OptionFault[],
): ItemPlan {
  const own = (options.items && Object.hasOwn(options.items, where.id) && options.items[where.id]) || {};
  const model = modelFor(own, own.categories ?? seen, options);
  const locations = hasDimensions(model) ? own.start?.d : own.start?.b;
  const isBinary = modelTraits[model].family === "dichotomous";
  const categories = isBinary
    ? 2
    : (own.categories ?? (locations === undefined ? Math.max(2, seen) : [locations].flat().length + 1));
  if (seen > categories) {
    const advice = isBinary ? "; name a model for ratings, or mark the answer as missing" : "";
    faults.push({
      path: where.id,
      message: `it has the answer ${seen - 1}, but as a ${model} item it goes up to ${categories - 1}${advice}`,
    });
  }
  const padded = Array.from({ length: categories }, (_, k) => counts[k] ?? 0);
  const priors = priorsFor(own.priors, options.priors);
  const problems = problemsOf(padded, priors, own.fixed === true, options.min_answers ?? LEAST_ANSWERS);
  const isSteadied = options.default_priors !== false && problems.includes("few_answers");
  return { ...where, model, counts: padded, options: own, priors, isSteadied, problems };
}
