/*
 * Sums over people of products of their scores, the derivatives of their log likelihoods. `layout` has four entries for
 * each leaf: its first row in `scores`, how many rows it has, its first parameter, and where its own block begins.
 */
import { expectation, firstRow, posterior } from "./posterior";
import { entry, leaves, leafStarts, stride, weights } from "./state";

/** Writes a pattern's scores, times the root of its weight. With `blocks`, adds each leaf's own products there. */
function writeScores(pattern: usize, scores: usize, layout: usize, out: usize, blocks: usize): void {
  const least = posterior(pattern);
  const root = Math.sqrt(load<f64>(weights + (pattern << 3)));
  for (let rowAt = firstRow(pattern); rowAt < firstRow(pattern + 1); rowAt += 4) {
    const row = load<u32>(rowAt);
    for (let at = entry(leafStarts, row); at < entry(leafStarts, row + 1); at++) {
      const place = layout + (entry(leaves, at) << 4);
      const size = entry(place, 1);
      const own = out + (entry(place, 2) << 3);
      for (let i: usize = 0; i < size; i++)
        store<f64>(own + (i << 3), root * expectation(scores + (entry(place, 0) + i) * stride, least));
      if (blocks == 0) continue;
      for (let i: usize = 0; i < size; i++) {
        for (let k: usize = 0; k <= i; k++) {
          const cell = blocks + ((entry(place, 3) + i * size + k) << 3);
          store<f64>(cell, load<f64>(cell) + load<f64>(own + (i << 3)) * load<f64>(own + (k << 3)));
        }
      }
    }
  }
}

export function addBlockProducts(from: usize, to: usize, scores: usize, layout: usize, batch: usize, out: usize): void {
  for (let pattern = from; pattern < to; pattern++) writeScores(pattern, scores, layout, batch, out);
}

/** Fills the lower triangle of a matrix of even `size`. Four patterns go at once, for a quarter of the stores. */
export function addProducts(
  from: usize,
  to: usize,
  scores: usize,
  layout: usize,
  batch: usize,
  out: usize,
  size: usize,
): void {
  const bytes = size << 3;
  const second = batch + bytes;
  const third = second + bytes;
  const fourth = third + bytes;
  for (let pattern = from; pattern < to; pattern += 4) {
    memory.fill(batch, 0, bytes << 2);
    for (let at: usize = 0; at < 4 && pattern + at < to; at++)
      writeScores(pattern + at, scores, layout, batch + at * bytes, 0);
    for (let i: usize = 0; i < bytes; i += 8) {
      const a = v128.load64_splat(batch + i);
      const b = v128.load64_splat(second + i);
      const c = v128.load64_splat(third + i);
      const d = v128.load64_splat(fourth + i);
      if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
      const line = out + i * size;
      for (let k: usize = 0; k <= i; k += 16) {
        const one = f64x2.add(f64x2.mul(a, v128.load(batch + k)), f64x2.mul(b, v128.load(second + k)));
        const other = f64x2.add(f64x2.mul(c, v128.load(third + k)), f64x2.mul(d, v128.load(fourth + k)));
        v128.store(line + k, f64x2.add(v128.load(line + k), f64x2.add(one, other)));
      }
    }
  }
}

/** For each pattern, the posterior mean of each of `count` rows of values. */
export function writeExpectations(from: usize, to: usize, values: usize, count: usize, out: usize): void {
  for (let pattern = from; pattern < to; pattern++) {
    const least = posterior(pattern);
    for (let at: usize = 0; at < count; at++)
      store<f64>(out + ((pattern * count + at) << 3), expectation(values + at * stride, least));
  }
}
