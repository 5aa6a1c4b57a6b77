/*
 * AssemblyScript. The caller lays the memory out and says where each part is (lib/engine/calibration/e-step/shard.ts).
 * A row holds one number for each point of the grid. A pattern is a list of rows, whose product is its likelihood.
 */

/** Five vectors of two numbers: as many as stay in registers, and 49 points waste only one. */
export const CHUNK: usize = 80;

/** The bytes in a row, a multiple of CHUNK. */
export let stride: usize = 0;
export let table: usize = 0;
export let counts: usize = 0;
/** A byte for each row: whether its counts may be other than 0. */
export let touched: usize = 0;
export let leafStarts: usize = 0;
export let leaves: usize = 0;
export let rowStarts: usize = 0;
export let rows: usize = 0;
export let weights: usize = 0;
/** One pattern's posterior, not yet normalised, and its sum over each chunk. */
export let work: usize = 0;
export let sums: usize = 0;

export function locateRows(
  bytes: usize,
  at: usize,
  countsAt: usize,
  touchedAt: usize,
  starts: usize,
  lists: usize,
): void {
  stride = bytes;
  table = at;
  counts = countsAt;
  touched = touchedAt;
  leafStarts = starts;
  leaves = lists;
}

export function locatePatterns(starts: usize, lists: usize, weightsAt: usize, workAt: usize, sumsAt: usize): void {
  rowStarts = starts;
  rows = lists;
  weights = weightsAt;
  work = workAt;
  sums = sumsAt;
}

export function entry(list: usize, at: usize): usize {
  return load<u32>(list + (at << 2));
}

export function across(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
