import { spacingOf, type Grid } from "../grid";
import { NormalPart, pairsOf } from "../model/normal-part";
import type { Parameter, Part, ResponsePart } from "../model/part";
import { HistogramPart, WeightsPart } from "../model/weights-part";
import type { Setting } from "./setting";

/** Which moments of the reference group the items leave free, by setting the scale themselves. */
export interface Freedom {
  mean: boolean;
  sd: boolean;
}

export function freedomOf({ options: { latent } }: Setting, answered: readonly ResponsePart[]): Freedom {
  const anyFixed = (pick: (part: ResponsePart) => readonly Parameter[]) =>
    answered.some((part) => pick(part).some(({ isFree }) => !isFree));
  const given = latent?.type === "normal" ? latent : undefined;
  return {
    mean:
      given?.estimate_mean ??
      anyFixed(({ parameters, slopes, leaves }) => parameters.slice(slopes, slopes + leaves - 1)),
    sd:
      given?.estimate_sd ??
      anyFixed(({ parameters, slopes }) => parameters.slice(0, slopes).filter(({ start }) => start !== 0)),
  };
}

/** A group's distribution. An estimated histogram starts as a normal one. */
export function latentPart(setting: Setting, isReference: boolean, freedom: Freedom): Part {
  const { options, structure, grid, mean, sd } = setting;
  const { members, correlated, testlets } = structure;
  if (isReference && options.latent?.type === "weights") return new WeightsPart(options.latent.weights);
  const low = grid.axis[0] ?? 0;
  const high = grid.axis.at(-1) ?? 0;
  return new NormalPart(grid, [
    // A testlet's mean could not be told from the general one.
    ...grid.theta.map((_, at) => ({ start: mean, isFree: freedom.mean && !testlets.has(at), low, high })),
    // Any narrower, and it falls between the points.
    ...grid.theta.map((_, at) => ({
      start: sd,
      isFree: freedom.sd || testlets.has(at),
      low: Math.min(sd / 2, 0.4 * spacingOf(grid)),
      high: Math.max(sd, high - low),
    })),
    ...pairsOf(grid.theta.length).map((pair) => ({
      start: 0,
      isFree: members ? pair.every((at) => correlated.has(at)) : !isReference,
      low: -0.99,
      high: 0.99,
    })),
  ]);
}

/** A histogram that starts from these weights, and keeps the moments that were fixed in the normal one. */
export function histogramFrom({ parameters: [mean, sd] }: Part, weights: Float64Array, grid: Grid): HistogramPart {
  const standard = Float64Array.from(grid.axis, (theta) => (theta - (mean?.start ?? 0)) / (sd?.start ?? 1));
  return new HistogramPart(weights, [
    ...(mean?.isFree ? [] : [standard]),
    ...(sd?.isFree ? [] : [standard.map((z) => z * z - 1)]),
  ]);
}
