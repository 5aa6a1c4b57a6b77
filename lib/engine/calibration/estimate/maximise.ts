import type { ShardPool } from "../e-step/shard-pool";
import type { Model } from "../model/model";
import { Accelerator } from "./accelerate";
import { weightedLogs } from "./derivatives";
import { ascend, isValid, lengthIn, LONGEST_STEP, move, type Ascent } from "./m-step";

/** Values, and what an E-step says of them. */
interface Position {
  values: Float64Array;
  table: Float64Array;
  counts: Float64Array;
  logLikelihood: number;
  /** With the priors. */
  objective: number;
}

export interface Fit extends Position {
  ascent: Ascent;
  cycles: number;
  /** In the step that would come next. */
  largestChange: number;
}

export interface Limits {
  tolerance: number;
  cycles: number;
  onCycle?: (cycle: number, largestChange: number) => void;
}

/** The share of a log likelihood that may be rounding error. */
const NOISE = 1e-12;

async function positionAt(model: Model, pool: ShardPool, values: Float64Array): Promise<Position> {
  const table = model.table(values);
  const counts = await pool.sum({ type: "counts", table });
  const logLikelihood = counts[table.length] ?? NaN;
  let objective = logLikelihood;
  for (const { places } of model.blocks) objective += model.logPrior(values, places);
  for (const slot of model.slots)
    if (slot.part.pseudoCounts) objective += weightedLogs(slot.part.pseudoCounts, model.rowsOf(slot, table));
  return { values, table, counts, logLikelihood, objective };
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

const distance = (one: Float64Array, other: Float64Array) =>
  one.reduce((largest, value, at) => Math.max(largest, Math.abs(value - (other[at] ?? 0))), 0);

/** Accelerated EM. No step lowers the objective. It leaves the pool's table at the values that it returns. */
export async function maximise(model: Model, pool: ShardPool, start: Float64Array, limits: Limits): Promise<Fit> {
  const accelerator = new Accelerator();
  let position = await positionAt(model, pool, start);
  let ascent = ascend(model, start, position.counts);
  let cycles = 1;

  async function firstThatClimbs(step: Float64Array, shares: readonly number[]): Promise<Position | undefined> {
    for (const share of shares) {
      if (cycles >= limits.cycles) break;
      cycles++;
      const tried = await positionAt(model, pool, along(model, position.values, step, share, ascent));
      if (tried.objective >= position.objective - NOISE * Math.abs(position.objective)) return tried;
    }
    return undefined;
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
    if (largestChange < limits.tolerance) return { ...position, ascent, cycles, largestChange };

    let found = quick && (await firstThatClimbs(quick, [1, 0.25]));
    if (!found) accelerator.forget();
    found ??= await firstThatClimbs(plain, [1, 0.25, 0.05]);
    if (!found) return { ...(await positionAt(model, pool, values)), ascent, cycles, largestChange };
    const after = ascend(model, found.values, found.counts);
    accelerator.learn(values, ascent, found.values, after);
    position = found;
    ascent = after;
  }
}

/** Plain EM, for a model with histograms, which change the likelihood under the accelerator's feet. */
export async function iterate(model: Model, pool: ShardPool, start: Float64Array, limits: Limits): Promise<Fit> {
  let values = start;
  let refitted = Infinity;
  for (let cycles = 1; ; cycles++) {
    const position = await positionAt(model, pool, values);
    const ascent = ascend(model, values, position.counts);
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
