import { drawNormal, seededRandom, type Random } from "../../random";
import type { ShardPool } from "../e-step/shard-pool";
import { ownValues, type Model } from "../model/model";
import type { Fit } from "./maximise";

function drawPoisson(mean: number, random: Random): number {
  if (mean > 100) return Math.max(0, Math.round(mean + Math.sqrt(mean) * drawNormal(random)));
  let count = 0;
  for (let product = random(); product > Math.exp(-mean); product *= random()) count++;
  return count;
}

interface Resampling {
  samples: number;
  seed: string;
  /** Of the pool's patterns. */
  weights: Float64Array;
  refit: () => Promise<Fit>;
  onSample: (done: number) => void;
}

/**
 * The SD of each reported parameter over refits in which everyone counts a Poisson number of times (Hanley and
 * MacGibbon, 2006), which treats a weight as so many people. It leaves the pool's weights and table changed.
 */
export async function bootstrapErrors(
  model: Model,
  pool: ShardPool,
  fit: Fit,
  plan: Resampling,
): Promise<Float64Array[]> {
  const random = seededRandom(plan.seed);
  const draws = model.slots.map((): Float64Array[] => []);
  for (let sample = 1; sample <= plan.samples; sample++) {
    await pool.reweigh(plan.weights.map((weight) => drawPoisson(weight, random)));
    const { values } = await plan.refit();
    model.slots.forEach((slot, at) => draws[at]?.push(slot.part.report(ownValues(slot, values))));
    plan.onSample(sample);
  }
  return model.slots.map(({ places }, slot) =>
    Float64Array.from(places, (place, at) => {
      if (!model.parameters[place]?.isFree || fit.ascent.isHeld[place]) return NaN;
      const own = draws[slot]?.map((draw) => draw[at] ?? 0) ?? [];
      const mean = own.reduce((total, value) => total + value, 0) / own.length;
      return Math.sqrt(own.reduce((total, value) => total + (value - mean) ** 2, 0) / (own.length - 1));
    }),
  );
}
