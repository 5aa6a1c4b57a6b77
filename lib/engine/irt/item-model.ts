import { clamp, logit, sum } from "../math";
import { dichotomousModel } from "./dichotomous";
import { gradedModel } from "./graded";
import type { ItemModel, ItemParameters, MultidimensionalParameters } from "./parameters";
import { partialCreditModel } from "./partial-credit";

/** `scaling` is the constant D: 1 for the logistic metric, 1.702 for the normal one. */
export function itemModel(parameters: ItemParameters, scaling: number): ItemModel {
  switch (parameters.model) {
    case "GRM":
      return gradedModel(parameters, scaling);
    case "GPCM":
    case "PCM":
      return partialCreditModel(parameters, scaling);
    default:
      return dichotomousModel(parameters, scaling);
  }
}

/** The 1PL item that a learner at theta = 0 fails with the given chance, which is kept off 0 and 1. */
export function coldStartParameters(chanceOfFailure: number, scaling: number): ItemParameters {
  return { model: "1PL", a: 1, b: logit(clamp(chanceOfFailure, 0.01, 0.99)) / scaling, c: 0, d: 1 };
}

export const probabilities = (item: ItemModel, theta: number): number[] => item.logProbabilities(theta).map(Math.exp);

/** The expected category, from 0 to m. */
export const expectedScore = (item: ItemModel, theta: number): number =>
  sum(probabilities(item, theta).map((p, k) => p * k));

/** A category between two whole ones (partial credit) shares its weight between them. */
export function logLikelihood(item: ItemModel, category: number, theta: number): number {
  return sum(item.logProbabilities(theta).map((logP, k) => Math.max(0, 1 - Math.abs(k - category)) * logP));
}

/** A derivative of the log likelihood, for a category that may lie between two. */
export function derivative(item: ItemModel, order: "gradient" | "curvature", category: number, theta: number): number {
  const lower = Math.floor(category);
  const atLower = item[order](lower, theta);
  return category === lower ? atLower : atLower + (category - lower) * (item[order](lower + 1, theta) - atLower);
}

/** The category, possibly fractional, that a score from 0 to 1 stands for. */
export function categoryOfScore(item: Pick<ItemModel, "categories">, score: number): number {
  const category = score * (item.categories - 1);
  return Math.abs(category - Math.round(category)) < 1e-9 ? Math.round(category) : category;
}

/** A multidimensional item is a plain one, `model`, of the single number slopes . theta. */
export interface CompositeModel {
  slopes: readonly number[];
  model: ItemModel;
}

export const isMultidimensional = (
  parameters: ItemParameters | MultidimensionalParameters,
): parameters is MultidimensionalParameters => parameters.model === "M2PL" || parameters.model === "MGRM";

export function compositeModel({ a, d }: MultidimensionalParameters): CompositeModel {
  return { slopes: a, model: gradedModel({ model: "GRM", a: 1, b: [d].flat().map((intercept) => -intercept) }, 1) };
}

/** The item along its own steepest direction (Reckase, 1985), for uses that have one ability. */
export function alongOwnDirection({ a, d }: MultidimensionalParameters, scaling: number): ItemParameters {
  const length = Math.hypot(...a);
  return { model: "GRM", a: length / scaling, b: [d].flat().map((intercept) => -intercept / length) };
}
