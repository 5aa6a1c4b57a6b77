/*
 * A frame carries standard normal points to a posterior. Each standard coordinate z is first stretched, more on one
 * side than the other, to z `spread` + `skew` (root(z² + KNEE) - root(KNEE)); those are then mixed by the root of the
 * covariance at the mode. For each dimension it has the fields below, and then its share of each general coordinate.
 */
import { add, bend, get, gradient, logPosterior, MOST_DIMENSIONS, set } from "./one-point";
import { dimensions, general, partnersOf } from "./state";

export const MODE: usize = 0;
export const SPREAD: usize = 1;
export const SKEW: usize = 2;
export const OWN_SHARE: usize = 3;
export const SHARES: usize = 4;
export const KNEE: f64 = 16;

/** The posterior is felt at this many SDs to either side of its mode. */
const PROBE: f64 = 2;
const MOST_ROUNDS = 60;
/** The mode need not be nearer than the root of this, in SDs, since the points make up for the rest. */
const NEAR_ENOUGH: f64 = 1e-4;

const theta = memory.data(8 * MOST_DIMENSIONS);
const tried = memory.data(8 * MOST_DIMENSIONS);
const step = memory.data(8 * MOST_DIMENSIONS);
const root = memory.data(8 * MOST_DIMENSIONS * MOST_DIMENSIONS);

export function frameBytes(): usize {
  return (dimensions * (SHARES + general)) << 2;
}
export function fieldOf(frame: usize, dimension: usize, field: usize): f64 {
  return f64(load<f32>(frame + ((dimension * (SHARES + general) + field) << 2)));
}
function setField(frame: usize, dimension: usize, field: usize, value: f64): void {
  store<f32>(frame + ((dimension * (SHARES + general) + field) << 2), f32(value));
}

/** Makes `root` the lower triangle L for which L L' is the inverse of `bend`, which it overwrites. */
function invertBend(): void {
  const size = dimensions;
  // From the last row up, bend becomes the lower triangle M for which M' M was bend.
  for (let i = size; i-- > 0;) {
    const pivot = Math.sqrt(max<f64>(1e-12, get(bend, i * size + i)));
    set(bend, i * size + i, pivot);
    for (let j: usize = 0; j < partnersOf(i); j++) set(bend, i * size + j, get(bend, i * size + j) / pivot);
    for (let j: usize = 0; j < partnersOf(i); j++)
      for (let k: usize = 0; k <= j; k++) add(bend, j * size + k, -get(bend, i * size + j) * get(bend, i * size + k));
  }
  memory.fill(root, 0, (size * size) << 3);
  for (let i: usize = 0; i < size; i++) {
    const inverse = 1 / get(bend, i * size + i);
    set(root, i * size + i, inverse);
    for (let j: usize = 0; j < partnersOf(i); j++)
      for (let k: usize = 0; k <= j; k++)
        add(root, i * size + k, -inverse * get(bend, i * size + j) * get(root, j * size + k));
  }
}

/** Fills `step` with Newton's, and returns its squared length in SDs. */
function newtonStep(): f64 {
  const size = dimensions;
  let length: f64 = 0;
  memory.fill(step, 0, size << 3);
  for (let j: usize = 0; j < size; j++) {
    let along: f64 = 0;
    for (let i = j; i < size; i++) along += get(root, i * size + j) * get(gradient, i);
    for (let i = j; i < size; i++) add(step, i, along * get(root, i * size + j));
    length += along * along;
  }
  return length;
}

/** From `theta` to the mode, where it leaves `root`. Returns the log posterior there. */
function climb(pattern: usize): f64 {
  let height = logPosterior(pattern, theta, true);
  for (let round = 0; ; round++) {
    invertBend();
    if (newtonStep() < NEAR_ENOUGH || round == MOST_ROUNDS) break;
    const before = height;
    for (let share: f64 = 1; ; share /= 2) {
      for (let i: usize = 0; i < dimensions; i++) set(tried, i, get(theta, i) + share * get(step, i));
      height = logPosterior(pattern, tried, true);
      if (height >= before || share < 1e-6) break;
    }
    memory.copy(theta, tried, dimensions << 3);
  }
  return height;
}

/** About how far along a coordinate the log posterior falls by as much as a normal one does at `distance`. */
function reach(pattern: usize, height: f64, coordinate: usize, distance: f64): f64 {
  for (let i: usize = 0; i < dimensions; i++)
    set(tried, i, get(theta, i) + distance * get(root, i * dimensions + coordinate));
  const fall = (height - logPosterior(pattern, tried, false)) / (0.5 * PROBE * PROBE);
  return PROBE / Math.sqrt(min<f64>(6, max<f64>(0.15, fall)));
}

/** The search starts from the mode that the frame has. */
export function fitFrame(pattern: usize, frame: usize, isStretched: bool): void {
  for (let i: usize = 0; i < dimensions; i++) set(theta, i, fieldOf(frame, i, MODE));
  const height = climb(pattern);
  for (let i: usize = 0; i < dimensions; i++) {
    const above = isStretched ? reach(pattern, height, i, PROBE) : PROBE;
    const below = isStretched ? reach(pattern, height, i, -PROBE) : PROBE;
    const spread = (above + below) / (2 * PROBE);
    const skew = (above - below) / (2 * (Math.sqrt(PROBE * PROBE + KNEE) - Math.sqrt(KNEE)));
    setField(frame, i, MODE, get(theta, i));
    setField(frame, i, SPREAD, spread);
    // Any more, and the stretching would turn back on itself.
    setField(frame, i, SKEW, max<f64>(-0.8 * spread, min(0.8 * spread, skew)));
    setField(frame, i, OWN_SHARE, get(root, i * dimensions + i));
    for (let j: usize = 0; j < partnersOf(i); j++) setField(frame, i, SHARES + j, get(root, i * dimensions + j));
  }
}
