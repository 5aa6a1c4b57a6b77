/* Probabilities are multiplied, not their logs added, which spares an exponential at every point for every person. */
import { across, CHUNK, entry, rows, rowStarts, stride, sums, table, work } from "./state";

/** No number in the table is smaller, so the product of two cannot underflow. */
export const FLOOR: f64 = 1e-150;
/** This many rows are multiplied between rescalings, unless their product falls below SAFE. */
const RUN: usize = 16;
const SAFE: f64 = 1e-100;
/** A chunk with less than this share of the posterior is passed over. */
const NEGLIGIBLE: f64 = 1e-15;

/** The sum of `work`, and the log of what it has been divided by. */
export let total: f64 = 0;
export let logScale: f64 = 0;

function multiply(first: usize, end: usize, carried: f64): f64 {
  const base = table;
  const bytes = stride;
  const scale = f64x2.splat(carried);
  const floor = f64x2.splat(FLOOR);
  let sumAt = sums;
  let all: f64 = 0;
  for (let offset: usize = 0; offset < bytes; offset += CHUNK) {
    const out = work + offset;
    let a = f64x2.splat(1);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    if (carried > 0) {
      a = f64x2.pmax(f64x2.mul(v128.load(out), scale), floor);
      b = f64x2.pmax(f64x2.mul(v128.load(out, 16), scale), floor);
      c = f64x2.pmax(f64x2.mul(v128.load(out, 32), scale), floor);
      d = f64x2.pmax(f64x2.mul(v128.load(out, 48), scale), floor);
      e = f64x2.pmax(f64x2.mul(v128.load(out, 64), scale), floor);
    }
    for (let at = first; at < end; at += 4) {
      const row = base + offset + usize(load<u32>(at)) * bytes;
      a = f64x2.mul(a, v128.load(row));
      b = f64x2.mul(b, v128.load(row, 16));
      c = f64x2.mul(c, v128.load(row, 32));
      d = f64x2.mul(d, v128.load(row, 48));
      e = f64x2.mul(e, v128.load(row, 64));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    v128.store(out, e, 64);
    const sum = across(f64x2.add(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)), e));
    store<f64>(sumAt, sum);
    sumAt += 8;
    all += sum;
  }
  return all;
}

function multiplyInRuns(first: usize, end: usize, run: usize): bool {
  total = 0;
  logScale = 0;
  for (let at = first; at < end; at += run << 2) {
    if (total > 0) logScale += Math.log(total);
    total = multiply(at, min(end, at + (run << 2)), total > 0 ? 1 / total : 0);
    if (run > 1 && total < SAFE) return false;
  }
  return true;
}

export function firstRow(pattern: usize): usize {
  return rows + (entry(rowStarts, pattern) << 2);
}

/** Fills `work` and `sums`. Returns the sum below which a chunk does not count. */
export function posterior(pattern: usize): f64 {
  const first = firstRow(pattern);
  const end = firstRow(pattern + 1);
  if (!multiplyInRuns(first, end, RUN)) multiplyInRuns(first, end, 1);
  return total * NEGLIGIBLE;
}

/** The posterior mean of a row of values. */
export function expectation(values: usize, least: f64): f64 {
  let a = f64x2.splat(0);
  let b = a;
  for (let offset: usize = 0, sumAt = sums; offset < stride; offset += CHUNK, sumAt += 8) {
    if (load<f64>(sumAt) < least) continue;
    const own = work + offset;
    const row = values + offset;
    a = f64x2.add(a, f64x2.mul(v128.load(own), v128.load(row)));
    b = f64x2.add(b, f64x2.mul(v128.load(own, 16), v128.load(row, 16)));
    a = f64x2.add(a, f64x2.mul(v128.load(own, 32), v128.load(row, 32)));
    b = f64x2.add(b, f64x2.mul(v128.load(own, 48), v128.load(row, 48)));
    a = f64x2.add(a, f64x2.mul(v128.load(own, 64), v128.load(row, 64)));
  }
  return across(f64x2.add(a, b)) / total;
}
