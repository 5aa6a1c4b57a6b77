/* The estimators that maximise something. */
import { derivative, logLikelihood, probabilities } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { cachedBy, clamp } from "../math";
import type { Estimate, ItemResponse } from "./eap";
import { highestPeak } from "./maximise";
import type { Prior } from "./priors";

type Range = readonly [number, number];

function total(responses: readonly ItemResponse[], term: (item: ItemModel, category: number) => number): number {
  let result = 0;
  for (const { item, category } of responses) result += term(item, category);
  return result;
}

export const logLikelihoodOf = (responses: readonly ItemResponse[], theta: number): number =>
  total(responses, (item, category) => logLikelihood(item, category, theta));

const gradientOf = (responses: readonly ItemResponse[], theta: number) =>
  total(responses, (item, category) => derivative(item, "gradient", category, theta));

export const observedInformation = (responses: readonly ItemResponse[], theta: number): number =>
  -total(responses, (item, category) => derivative(item, "curvature", category, theta));

const testInformation = (responses: readonly ItemResponse[], theta: number) =>
  total(responses, (item) => item.information(theta));

/** Keeps a standard error finite where the items say nothing. */
const LEAST_INFORMATION = 1e-12;

export function withError(responses: readonly ItemResponse[], theta: number, priorPrecision = 0): Estimate {
  return { theta, se: 1 / Math.sqrt(Math.max(LEAST_INFORMATION, testInformation(responses, theta) + priorPrecision)) };
}

/** A log likelihood turns on the scale of one over its sharpest item's slope. */
const resolutionOf = (responses: readonly ItemResponse[]) =>
  Math.min(0.1, 0.4 / responses.reduce((sharpest, { item }) => Math.max(sharpest, item.slope), 0));

/** Maximum likelihood; with a prior, the posterior mode. */
export function modalEstimate(responses: readonly ItemResponse[], range: Range, prior?: Prior): Estimate {
  const hasOnePeak = responses.every(({ item }) => item.isConcave) && (prior?.isConcave ?? true);
  const theta = highestPeak(
    {
      gradient: (at) => gradientOf(responses, at) + (prior?.gradient(at) ?? 0),
      value: (at) => logLikelihoodOf(responses, at) + (prior?.logDensity(at) ?? 0),
      resolution: hasOnePeak ? Infinity : resolutionOf(responses),
    },
    range,
  );
  return withError(responses, theta, prior?.precision(theta));
}

export const withinSupport = ([low, high]: Range, { support }: Prior): Range => [
  clamp(low, ...support),
  clamp(high, ...support),
];

/** Weighted likelihood (Warm, 1989): the root of the score plus J / 2I, with J the sum of P' P'' / P. */
export function weightedEstimate(responses: readonly ItemResponse[], range: Range): Estimate {
  function gradient(theta: number): number {
    const j = total(responses, (item) =>
      probabilities(item, theta).reduce((sum, p, k) => {
        const first = item.gradient(k, theta);
        return sum + p * first * (item.curvature(k, theta) + first ** 2);
      }, 0),
    );
    return gradientOf(responses, theta) + j / (2 * Math.max(Number.MIN_VALUE, testInformation(responses, theta)));
  }
  return withError(responses, highestPeak({ gradient, resolution: resolutionOf(responses) }, range));
}

const PEAK_SEARCH = 8;

/** The ability that an item measures best. Guessing moves it above the item's difficulty (Birnbaum, 1968). */
export const informationPeak = cachedBy((item: ItemModel): number => {
  const reach = PEAK_SEARCH / Math.min(1, item.slope);
  const gradient = (theta: number) => item.information(theta + 1e-5) - item.information(theta - 1e-5);
  const objective = { gradient, value: (theta: number) => item.information(theta), resolution: 0.5 / item.slope };
  return highestPeak(objective, [item.location - reach, item.location + reach]);
});
