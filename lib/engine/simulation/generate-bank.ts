import type { OrderedParameters } from "../irt/parameters";
import { drawNormal, seededRandom } from "../random";

export const generatedModels = ["1PL", "2PL", "3PL", "4PL", "GRM", "GPCM", "PCM"] as const;

const rounded = (value: number) => Math.round(value * 1e4) / 1e4;

/** Simulated items: log-normal slopes around 1.2, normal difficulties, c from 0.05 to 0.3 and d from 0.9 to 1. */
export function generateBank(
  count: number,
  model: (typeof generatedModels)[number],
  seed: string,
  categories = 4,
): { id: string; parameters: OrderedParameters }[] {
  const random = seededRandom(`${seed} bank`);
  const between = (low: number, high: number) => rounded(low + (high - low) * random());
  return Array.from({ length: count }, (_, at) => {
    const id = `item-${at + 1}`;
    const a = model === "1PL" || model === "PCM" ? 1 : rounded(1.2 * Math.exp(0.3 * drawNormal(random)));
    const centre = 1.2 * drawNormal(random);
    if (model === "GRM" || model === "GPCM" || model === "PCM") {
      const gap = between(0.5, 1.2);
      return {
        id,
        parameters: {
          model,
          a,
          b: Array.from({ length: categories - 1 }, (__, k) => rounded(centre + gap * (k + 1 - categories / 2))),
        },
      };
    }
    const c = model === "3PL" || model === "4PL" ? between(0.05, 0.3) : 0;
    return { id, parameters: { model, a, b: rounded(centre), c, d: model === "4PL" ? between(0.9, 1) : 1 } };
  });
}
