import type { MultidimensionalParameters } from "../../irt/parameters";
import { sum } from "../../math";
import type { FamilyName } from "../model/families";
import type { CalibrationModel, CalibrationOptions, ItemOptions } from "../options";
import type { Priors } from "../prior-options";
import type { ItemProblemCode, OptionFault } from "../result";
import { isJointlyFitted } from "./structure";

interface Traits {
  family: FamilyName | "nominal";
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
  RSM: { family: "partialCredit", slope: "one", asymptotes: 0 },
  NRM: { family: "nominal", slope: "own", asymptotes: 0 },
  M2PL: { family: "dichotomous", slope: "own", asymptotes: 0 },
  M3PL: { family: "dichotomous", slope: "own", asymptotes: 1 },
  MGRM: { family: "graded", slope: "own", asymptotes: 0 },
  MGPCM: { family: "partialCredit", slope: "own", asymptotes: 0 },
};

/** Each model that has a form with several dimensions, and that form. */
const jointForms: Partial<Record<CalibrationModel, CalibrationModel>> = {
  "2PL": "M2PL",
  "3PL": "M3PL",
  GRM: "MGRM",
  GPCM: "MGPCM",
};

export const hasDimensions = (model: CalibrationModel | undefined): model is MultidimensionalParameters["model"] =>
  Object.values(jointForms).some((form) => form === model);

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

export function modelFor(own: ItemOptions, categories: number, options: CalibrationOptions): CalibrationModel {
  const { model, rating_model } = options;
  const forRatings = rating_model ?? (model === "Rasch" ? "PCM" : model === "M2PL" ? "MGRM" : model) ?? "GRM";
  const named = own.model ?? own.start?.model ?? (categories <= 2 ? (model ?? "2PL") : forRatings);
  const isJoint = hasDimensions(model) || isJointlyFitted(options);
  // Given values are those of the model that they name.
  return (isJoint && !own.start?.model && jointForms[named]) || named;
}

export const optionsFor = (id: string, { items }: CalibrationOptions): ItemOptions =>
  (items && Object.hasOwn(items, id) && items[id]) || {};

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
  const own = optionsFor(where.id, options);
  const model = modelFor(own, own.categories ?? seen, options);
  const locations = hasDimensions(model) || model === "NRM" ? own.start?.d : own.start?.b;
  const listed = locations === undefined ? undefined : [locations].flat().length + (model === "NRM" ? 0 : 1);
  const isBinary = modelTraits[model].family === "dichotomous";
  const categories = isBinary ? 2 : (own.categories ?? listed ?? Math.max(2, seen));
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
