import { clamp, logit, sum } from "../math";
import { dichotomousModel } from "./dichotomous";
import { gradedModel } from "./graded";
import { nominalModel } from "./nominal";
import type { ItemModel, ItemParameters, MultidimensionalParameters, OrderedParameters } from "./parameters";
import { partialCreditModel } from "./partial-credit";

/** `scaling` is the constant D: 1 for the logistic metric, 1.702 for the normal one. */
export function itemModel(parameters: ItemParameters, scaling: number): ItemModel {
  switch (parameters.model) {
    case "GRM":
      return gradedModel(parameters, scaling);
    case "GPCM":
    case "PCM":
    case "RSM":
      return partialCreditModel(parameters, scaling);
    case "NRM":
      return nominalModel(parameters);
    default:
      return dichotomousModel(parameters, scaling);
  }
}

/** The 1PL item that a learner at theta = 0 fails with the given chance, which is kept off 0 and 1. */
export function coldStartParameters(chanceOfFailure: number, scaling: number): OrderedParameters {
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
  parameters: MultidimensionalParameters;
}

const MULTIDIMENSIONAL_MODELS: readonly string[] = ["M2PL", "M3PL", "MGRM", "MGPCM"];

export const isMultidimensional = (
  parameters: ItemParameters | MultidimensionalParameters,
): parameters is MultidimensionalParameters => MULTIDIMENSIONAL_MODELS.includes(parameters.model);

/** Whether it has one slope and its difficulties, as all do but nominal and multidimensional items. */
export const isOrdered = (parameters: ItemParameters | MultidimensionalParameters): parameters is OrderedParameters =>
  parameters.model !== "NRM" && !isMultidimensional(parameters);

/** What is added to a . theta for the logit of each threshold or step. */
export function stepIntercepts({ model, d }: MultidimensionalParameters): number[] {
  const intercepts = [d].flat();
  return model === "MGPCM" ? intercepts.map((value, k) => value - (intercepts[k - 1] ?? 0)) : intercepts;
}

/** The item as one of a single ability, which is a . theta divided by `length`. */
function flattened(parameters: MultidimensionalParameters, length: number, scaling: number): OrderedParameters {
  const a = length / scaling;
  const b = stepIntercepts(parameters).map((intercept) => -intercept / length);
  if (parameters.model === "M3PL") return { model: "3PL", a, b: -parameters.d / length, c: parameters.c, d: 1 };
  return { model: parameters.model === "MGPCM" ? "GPCM" : "GRM", a, b };
}

export function compositeModel(parameters: MultidimensionalParameters): CompositeModel {
  return { slopes: parameters.a, model: itemModel(flattened(parameters, 1, 1), 1), parameters };
}

/** The item along its own steepest direction (Reckase, 1985), for uses that have one ability. */
export const alongOwnDirection = (parameters: MultidimensionalParameters, scaling: number): OrderedParameters =>
  flattened(parameters, Math.hypot(...parameters.a), scaling);
