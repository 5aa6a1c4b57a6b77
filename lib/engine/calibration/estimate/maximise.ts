import { distance } from "../algebra";
import type { Model } from "../model/model";
import { Accelerator } from "./accelerate";
import { weightedLogs } from "./derivatives";
import type { Likelihood, Position } from "./likelihood";
import { ascend, isValid, lengthIn, LONGEST_STEP, move, type Ascent } from "./m-step";

export interface Fit extends Position {
  ascent: Ascent;
  cycles: number;
  /** In the step that would come next. */
  largestChange: number;
}

export interface Limits {
  tolerance: number;
  cycles: number;
  /** Whether to give up at these values, since the model is to be changed. */
  isHopeless?: (values: Float64Array) => boolean;
  onCycle?: (cycle: number, largestChange: number) => void;
}

/** The log likelihood with the priors. */
function heightOf(model: Model, { values, table, logLikelihood }: Position): number {
  let height = logLikelihood;
  for (const { places } of model.blocks) height += model.logPrior(values, places);
  for (const slot of model.slots)
    if (slot.part.pseudoCounts) height += weightedLogs(slot.part.pseudoCounts, model.rowsOf(slot, table));
  return height;
}

/** Where a share of a step leads. A block that it would make invalid takes less of it, or failing that, EM's step. */
function along(
  model: Model,
  from: Float64Array,
  step: Float64Array,
  share: number,
  { next, isHeld }: Ascent,
): Float64Array {
  const to = from.slice();
  for (const block of model.blocks) {
    const most = share * Math.min(1, LONGEST_STEP / lengthIn(block, step));
    const found = [most, most / 2, most / 8].some((own) => {
      move(model, block, from, step, own, to);
      for (const place of block.places) if (isHeld[place]) to[place] = next[place] ?? 0;
      return isValid(block, to);
    });
    if (!found) for (const place of block.places) to[place] = next[place] ?? 0;
  }
  return to;
}

/** Accelerated EM. No step lowers the objective. The position that it returns is the likelihood's last. */
export async function maximise(likelihood: Likelihood, start: Float64Array, limits: Limits): Promise<Fit> {
  const { model } = likelihood;
  const accelerator = new Accelerator();
  let position = await likelihood.at(start);
  let ascent = ascend(model, position);
  let cycles = 1;

  async function firstThatClimbs(step: Float64Array, shares: readonly number[]): Promise<Position | undefined> {
    const height = heightOf(model, position);
    for (const share of shares) {
      if (cycles >= limits.cycles) break;
      cycles++;
      const tried = await likelihood.at(along(model, position.values, step, share, ascent));
      if (heightOf(model, tried) >= height - likelihood.noise * Math.abs(height)) return tried;
    }
    return undefined;
  }

  async function hasAdapted(largestChange: number): Promise<boolean> {
    if (cycles >= limits.cycles || !likelihood.adapt?.(position.values, largestChange)) return false;
    cycles++;
    position = await likelihood.at(position.values);
    ascent = ascend(model, position);
    return true;
  }

  for (;;) {
    const { values } = position;
    const plain = ascent.next.map((value, at) => value - (values[at] ?? 0));
    const quick = accelerator.isEmpty ? undefined : accelerator.step(ascent);
    const largestChange = Math.max(
      distance(values, ascent.next),
      quick ? distance(values, along(model, values, quick, 1, ascent)) : 0,
    );
    limits.onCycle?.(cycles, largestChange);
    if (limits.isHopeless?.(values)) return { ...position, ascent, cycles, largestChange };
    const isSettled = largestChange < limits.tolerance;
    if (await hasAdapted(isSettled ? 0 : largestChange)) continue;
    if (isSettled) return { ...position, ascent, cycles, largestChange };

    let found = quick && (await firstThatClimbs(quick, [1, 0.25]));
    if (!found) accelerator.forget();
    found ??= await firstThatClimbs(plain, [1, 0.25, 0.05]);
    if (!found && (await hasAdapted(0))) continue;
    if (!found) return { ...(await likelihood.at(values)), ascent, cycles, largestChange };
    const after = ascend(model, found);
    accelerator.learn(values, ascent, found.values, after);
    position = found;
    ascent = after;
  }
}

/** Plain EM, for a model with histograms, which change the likelihood under the accelerator's feet. */
export async function iterate(likelihood: Likelihood, start: Float64Array, limits: Limits): Promise<Fit> {
  const { model } = likelihood;
  let values = start;
  let refitted = Infinity;
  for (let cycles = 1; ; cycles++) {
    const position = await likelihood.at(values);
    const ascent = ascend(model, position);
    const largestChange = Math.max(Math.min(1, refitted), distance(values, ascent.next));
    limits.onCycle?.(cycles, largestChange);
    if (largestChange < limits.tolerance || cycles >= limits.cycles)
      return { ...position, ascent, cycles, largestChange };
    refitted = 0;
    for (const slot of model.slots)
      refitted = Math.max(refitted, slot.part.refit?.(model.rowsOf(slot, position.counts)) ?? 0);
    values = ascent.next;
  }
}
