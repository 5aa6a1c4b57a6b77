/* The expected counts of the E-step (Bock and Aitkin, 1981). The first rows are leaves; each later one is a product of leaves. */
import { firstRow, FLOOR, logScale, posterior, total } from "./posterior";
import { CHUNK, counts, entry, leaves, leafStarts, stride, sums, table, touched, weights, work } from "./state";

export function multiplyLeaves(from: usize, to: usize): void {
  for (let row = from; row < to; row++) {
    for (let offset: usize = 0; offset < stride; offset += 16) {
      let product = f64x2.splat(1);
      for (let at = entry(leafStarts, row); at < entry(leafStarts, row + 1); at++)
        product = f64x2.pmax(
          f64x2.mul(product, v128.load(table + entry(leaves, at) * stride + offset)),
          f64x2.splat(FLOOR),
        );
      v128.store(table + row * stride + offset, product);
    }
  }
}

/** Adds to the counts of the pattern's rows before `end`. */
function addPattern(pattern: usize, weight: f64, end: usize): void {
  const least = posterior(pattern);
  const first = firstRow(pattern);
  const base = counts;
  const bytes = stride;
  const scale = f64x2.splat(weight / total);
  for (let at = first; at < end; at += 4) store<u8>(touched + load<u32>(at), 1);
  for (let offset: usize = 0, sumAt = sums; offset < bytes; offset += CHUNK, sumAt += 8) {
    if (load<f64>(sumAt) < least) continue;
    const own = work + offset;
    const a = f64x2.mul(v128.load(own), scale);
    const b = f64x2.mul(v128.load(own, 16), scale);
    const c = f64x2.mul(v128.load(own, 32), scale);
    const d = f64x2.mul(v128.load(own, 48), scale);
    const e = f64x2.mul(v128.load(own, 64), scale);
    for (let at = first; at < end; at += 4) {
      const row = base + offset + usize(load<u32>(at)) * bytes;
      v128.store(row, f64x2.add(v128.load(row), a));
      v128.store(row, f64x2.add(v128.load(row, 16), b), 16);
      v128.store(row, f64x2.add(v128.load(row, 32), c), 32);
      v128.store(row, f64x2.add(v128.load(row, 48), d), 48);
      v128.store(row, f64x2.add(v128.load(row, 64), e), 64);
    }
  }
}

/** Adds each pattern's posterior to the counts of its rows, and returns their log likelihood. */
export function addCounts(from: usize, to: usize): f64 {
  let logLikelihood: f64 = 0;
  for (let pattern = from; pattern < to; pattern++) {
    const weight = load<f64>(weights + (pattern << 3));
    if (weight == 0) continue;
    addPattern(pattern, weight, firstRow(pattern + 1));
    logLikelihood += weight * (logScale + Math.log(total));
  }
  return logLikelihood;
}

/** The same for a stretch of a list of patterns that all have the row `last`, and for their rows up to that one. */
export function addListedCounts(list: usize, from: usize, to: usize, last: u32): void {
  for (let at = from; at < to; at++) {
    const pattern = entry(list, at);
    let end = firstRow(pattern);
    while (load<u32>(end) != last) end += 4;
    addPattern(pattern, load<f64>(weights + (pattern << 3)), end + 4);
  }
}

/** Moves the counts of products to their leaves. */
export function foldCounts(from: usize, to: usize): void {
  for (let row = from; row < to; row++) {
    if (load<u8>(touched + row) == 0) continue;
    const source = counts + row * stride;
    for (let at = entry(leafStarts, row); at < entry(leafStarts, row + 1); at++) {
      const target = counts + entry(leaves, at) * stride;
      store<u8>(touched + entry(leaves, at), 1);
      for (let offset: usize = 0; offset < stride; offset += 16)
        v128.store(target + offset, f64x2.add(v128.load(target + offset), v128.load(source + offset)));
    }
    memory.fill(source, 0, stride);
    store<u8>(touched + row, 0);
  }
}
