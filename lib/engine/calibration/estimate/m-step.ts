/* One step of Fisher scoring does for an M-step (Lange, 1995): near the maximum it converges as the full one does. */
import { clamp } from "../../math";
import { addAt } from "../algebra";
import { freePlaces, ownValues, type Block, type Model, type Slot } from "../model/model";
import { blockSolver, type Information } from "./block-system";
import type { SlotObjective } from "./derivatives";
import type { Position } from "./likelihood";

export interface Ascent {
  /** Of the log likelihood and priors; 0 where a parameter is fixed or held. */
  gradient: Float64Array;
  diagonal: Float64Array;
  isHeld: Uint8Array;
  /** The values after the M-step. */
  next: Float64Array;
  /** The step that the M-step would take for another gradient. */
  precondition(gradient: Float64Array): Float64Array;
}

export const LONGEST_STEP = 1;
const MOST_HALVINGS = 30;
/** A step under this, that promises less than this, is within the quadratic's reach and needs no check. */
const SAFE = 0.05;

export const isValid = ({ slots }: Block, values: Float64Array): boolean =>
  slots.every((slot) => slot.part.isValid(ownValues(slot, values)));

/** Puts a block at `from` plus a share of the step, within its bounds. */
export function move(
  model: Model,
  block: Block,
  from: Float64Array,
  step: Float64Array,
  share: number,
  out: Float64Array,
): void {
  for (const place of block.places) {
    const { low = 0, high = 0 } = model.parameters[place] ?? {};
    out[place] = clamp((from[place] ?? 0) + share * (step[place] ?? 0), low, high);
  }
}

export const lengthIn = ({ places }: Block, step: Float64Array): number =>
  places.reduce((longest, place) => Math.max(longest, Math.abs(step[place] ?? 0)), 0);

function differentiate(
  model: Model,
  values: Float64Array,
  objectives: ReadonlyMap<Slot, SlotObjective>,
): Information & { gradient: Float64Array } {
  const gradient = new Float64Array(values.length);
  const diagonal = new Float64Array(values.length);
  const bySlot: Information["bySlot"] = new Map();
  for (const [slot, { gradient: slopes, squares }] of objectives) {
    bySlot.set(slot, squares);
    freePlaces(slot).forEach((place, i) => {
      addAt(gradient, place, slopes[i] ?? 0);
      addAt(diagonal, place, squares[i * (slopes.length + 1)] ?? 0);
    });
  }

  const isHeld = new Uint8Array(values.length);
  model.parameters.forEach(({ isFree, prior, low, high }, place) => {
    if (!isFree) return;
    const value = values[place] ?? 0;
    const [, slope, curvature] = prior?.at(value) ?? [0, 0, 0];
    addAt(gradient, place, slope);
    addAt(diagonal, place, Math.max(0, -curvature) + 1e-12);
    const alone = value + clamp((gradient[place] ?? 0) / (diagonal[place] ?? 1), -SAFE, SAFE);
    isHeld[place] = Number(alone < low || alone > high);
  });
  return { gradient, diagonal, bySlot, isHeld };
}

export function ascend(model: Model, position: Position): Ascent {
  const { values } = position;
  const moving = model.slots.filter(({ free }) => free.length > 0);
  const objectives = new Map(moving.map((slot) => [slot, position.objectiveOf(slot)]));
  const { gradient, ...information } = differentiate(model, values, objectives);
  const step = new Float64Array(values.length);
  const next = values.slice();

  function expectedAt({ slots, places }: Block, at: Float64Array): number {
    let total = model.logPrior(at, places);
    for (const slot of slots) total += objectives.get(slot)?.valueAt(ownValues(slot, at)) ?? 0;
    return total;
  }

  /** Halves a block's step until it climbs. */
  function shareFor(block: Block): number {
    const length = lengthIn(block, step);
    const promise = block.places.reduce((total, place) => total + (gradient[place] ?? 0) * (step[place] ?? 0), 0);
    let before: number | undefined;
    for (
      let halvings = 0, share = Math.min(1, LONGEST_STEP / length);
      halvings < MOST_HALVINGS;
      halvings++, share /= 2
    ) {
      move(model, block, values, step, share, next);
      if (!Number.isFinite(length) || !isValid(block, next)) continue;
      if (share * Math.max(length, promise) < SAFE) return share;
      if (expectedAt(block, next) >= (before ??= expectedAt(block, values))) return share;
    }
    for (const place of block.places) next[place] = values[place] ?? 0;
    return 0;
  }

  const solvers = model.blocks.map((block) => {
    const solver = blockSolver(block, information);
    solver(gradient, step, 1);
    for (const place of block.places) if (information.isHeld[place]) step[place] = clamp(step[place] ?? 0, -SAFE, SAFE);
    return { solver, share: shareFor(block) };
  });

  return {
    ...information,
    gradient: gradient.map((slope, place) => (information.isHeld[place] ? 0 : slope)),
    next,
    precondition(other) {
      const out = new Float64Array(other.length);
      for (const { solver, share } of solvers) if (share > 0) solver(other, out, share);
      return out;
    },
  };
}
