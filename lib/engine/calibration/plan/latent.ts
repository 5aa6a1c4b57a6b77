import { spacingOf, type Grid } from "../grid";
import type { ItemPart } from "../model/item-part";
import { NormalPart, pairsOf } from "../model/normal-part";
import type { Parameter, Part } from "../model/part";
import { HistogramPart, WeightsPart } from "../model/weights-part";
import type { Setting } from "./item-parameters";

/** Which moments of the reference group the items leave free, by setting the scale themselves. */
export interface Freedom {
  mean: boolean;
  sd: boolean;
}

export function freedomOf({ options: { latent } }: Setting, answered: readonly ItemPart[]): Freedom {
  const anyFixed = (pick: (part: ItemPart) => readonly Parameter[]) =>
    answered.some((part) => pick(part).some(({ isFree }) => !isFree));
  const given = latent?.type === "normal" ? latent : undefined;
  return {
    mean:
      given?.estimate_mean ??
      anyFixed(({ parameters, shape }) =>
        parameters.slice(shape.theta.length, shape.theta.length + shape.categories - 1),
      ),
    sd:
      given?.estimate_sd ??
      anyFixed(({ parameters, shape }) => parameters.slice(0, shape.theta.length).filter(({ start }) => start !== 0)),
  };
}

/** A group's distribution. An estimated histogram starts as a normal one. */
export function latentPart({ options, grid, mean, sd }: Setting, isReference: boolean, freedom: Freedom): Part {
  if (isReference && options.latent?.type === "weights") return new WeightsPart(options.latent.weights);
  const low = grid.axis[0] ?? 0;
  const high = grid.axis.at(-1) ?? 0;
  return new NormalPart(grid, [
    ...grid.theta.map(() => ({ start: mean, isFree: freedom.mean, low, high })),
    // Any narrower, and it falls between the points.
    ...grid.theta.map(() => ({
      start: sd,
      isFree: freedom.sd,
      low: Math.min(sd / 2, 0.4 * spacingOf(grid)),
      high: Math.max(sd, high - low),
    })),
    ...pairsOf(grid.theta.length).map(() => ({
      start: 0,
      isFree: !isReference || options.factors !== undefined,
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
