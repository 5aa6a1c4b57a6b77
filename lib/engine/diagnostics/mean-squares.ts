import { forEachAnswer, type ResponseData } from "../calibration/response-data";
import { probabilities } from "../irt/item-model";
import { finiteOrNull } from "./moments";
import type { KnownItem } from "./posteriors";

/** 1 is as the model expects, and more is noisier. At EAP scores they run somewhat under 1 in a short test. */
export type MeanSquares = { n: number } & Record<"infit" | "infit_z" | "outfit" | "outfit_z", number | null>;

/** mirt's floor, which keeps one surprising answer from deciding an item's outfit. */
const LEAST_VARIANCE = 10 ** -2.5;

/** Wilson and Hilferty's (1931) cube root. */
function standardised(meanSquare: number, variance: number): number | null {
  const sd = Math.sqrt(variance);
  return finiteOrNull((Math.cbrt(meanSquare) - 1) * (3 / sd) + sd / 3);
}

/** Infit and outfit (Wright and Masters, 1982), at these abilities. */
export function meanSquares(data: ResponseData, items: readonly KnownItem[], thetas: Float64Array): MeanSquares[] {
  const tallies = items.map(({ model }) => ({
    model,
    n: 0,
    squares: 0,
    ratios: 0,
    variances: 0,
    inSpread: 0,
    outSpread: 0,
  }));
  const byPlace: typeof tallies = [];
  tallies.forEach((tally, at) => (byPlace[items[at]?.item ?? 0] = tally));
  forEachAnswer(data, (person, item, category, weight) => {
    const tally = byPlace[item];
    if (!tally) return;
    const chances = probabilities(tally.model, thetas[person] ?? 0);
    let mean = 0;
    let second = 0;
    let fourth = 0;
    for (let k = 1; k < chances.length; k++) mean += k * (chances[k] ?? 0);
    for (let k = 0; k < chances.length; k++) {
      const square = (k - mean) * (k - mean);
      second += square * (chances[k] ?? 0);
      fourth += square * square * (chances[k] ?? 0);
    }
    const variance = Math.max(LEAST_VARIANCE, second);
    tally.n += weight;
    tally.squares += weight * (category - mean) ** 2;
    tally.ratios += (weight * (category - mean) ** 2) / variance;
    tally.variances += weight * variance;
    tally.inSpread += weight * (fourth - variance ** 2);
    tally.outSpread += (weight * fourth) / variance ** 2;
  });
  return tallies.map(({ n, squares, ratios, variances, inSpread, outSpread }) => ({
    n,
    infit: finiteOrNull(squares / variances),
    infit_z: standardised(squares / variances, inSpread / variances ** 2),
    outfit: finiteOrNull(ratios / n),
    outfit_z: standardised(ratios / n, outSpread / n ** 2 - 1 / n),
  }));
}
