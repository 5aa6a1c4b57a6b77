/* Arithmetic on four numbers of single precision at once. */

/** Logits are kept within this, so that the product of two odds is finite. */
const MOST_LOGIT: f32 = 40;
/** Adding this leaves a number's nearest whole one in the lowest bits of the sum. */
const ROUNDER: f32 = 12582912;

/** V8 builds a constant vector anew at each use, even in a loop. Loading it is quicker. */
const constants = memory.data(16 * 12, 16);

export const enum Constant {
  One,
  LeastLogit,
  MostLogit,
  Rounder,
  Log2OfE,
  MinusLogOf2,
  PowerBias,
  /** The first of the reciprocals of the factorials from 2 to 6. */
  Series,
}

function keep(which: i32, value: v128): void {
  v128.store(constants + (usize(which) << 4), value);
}
keep(Constant.One, f32x4.splat(1));
keep(Constant.LeastLogit, f32x4.splat(-MOST_LOGIT));
keep(Constant.MostLogit, f32x4.splat(MOST_LOGIT));
keep(Constant.Rounder, f32x4.splat(ROUNDER));
keep(Constant.Log2OfE, splat(Math.LOG2E));
keep(Constant.MinusLogOf2, splat(-Math.LN2));
keep(Constant.PowerBias, i32x4.splat(127));
for (let k = 2, factorial = 2; k <= 6; factorial *= ++k) keep(Constant.Series + k - 2, splat(1 / f64(factorial)));

export function constant(which: i32): v128 {
  return v128.load(constants + (usize(which) << 4));
}

export function splat(value: f64): v128 {
  return f32x4.splat(f32(value));
}

function plusProduct(base: v128, one: v128, other: v128): v128 {
  return f32x4.add(base, f32x4.mul(one, other));
}

/** exp(x) is `digitsOfExp` times 2 to the power `powerOfExp`; both take `rounded(x)`. */
export function rounded(x: v128): v128 {
  return plusProduct(constant(Constant.Rounder), x, constant(Constant.Log2OfE));
}

export function powerOfExp(near: v128): v128 {
  return i32x4.sub(near, constant(Constant.Rounder));
}

/** Taylor's series, on a remainder within half the log of 2. */
export function digitsOfExp(x: v128, near: v128): v128 {
  const r = plusProduct(x, f32x4.sub(near, constant(Constant.Rounder)), constant(Constant.MinusLogOf2));
  const square = f32x4.mul(r, r);
  const low = f32x4.add(constant(Constant.One), r);
  const middle = plusProduct(constant(Constant.Series), r, constant(Constant.Series + 1));
  const high = plusProduct(
    plusProduct(constant(Constant.Series + 2), r, constant(Constant.Series + 3)),
    square,
    constant(Constant.Series + 4),
  );
  return plusProduct(low, square, plusProduct(middle, square, high));
}

export function odds(logit: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(logit, constant(Constant.LeastLogit)), constant(Constant.MostLogit));
  const near = rounded(x);
  return i32x4.add(inline.always(digitsOfExp(x, near)), i32x4.shl(near, 23));
}

/** Multiplies the product at these addresses by a positive factor, and moves its power of two out of its digits. */
export function multiplyInto(digits: usize, powers: usize, factor: v128): void {
  const product = f32x4.mul(v128.load(digits), factor);
  const power = i32x4.sub(i32x4.shr_u(product, 23), constant(Constant.PowerBias));
  v128.store(powers, i32x4.add(v128.load(powers), power));
  v128.store(digits, i32x4.sub(product, i32x4.shl(power, 23)));
}

/** A product as a share of 2 to the power `top`, which is no less than its own. */
export function shareOf(digits: v128, power: v128, top: v128): v128 {
  return i32x4.add(digits, i32x4.shl(i32x4.max_s(i32x4.sub(power, top), i32x4.splat(-60)), 23));
}

export function acrossFour(values: v128): f64 {
  const pairs = f32x4.add(values, i8x16.shuffle(values, values, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7));
  return f64(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

export function sumOfProducts(one: usize, other: usize, bytes: usize): f64 {
  let even = f32x4.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 16 < bytes; at += 32) {
    even = plusProduct(even, v128.load(one + at), v128.load(other + at));
    odd = plusProduct(odd, v128.load(one + at, 16), v128.load(other + at, 16));
  }
  if (at < bytes) even = plusProduct(even, v128.load(one + at), v128.load(other + at));
  return acrossFour(f32x4.add(even, odd));
}

export function multiplyRows(out: usize, one: usize, other: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(out + at, f32x4.mul(v128.load(one + at), v128.load(other + at)));
}

export function fillRow(out: usize, value: f64, bytes: usize): void {
  const values = splat(value);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, values);
}

export function addScaledRow(out: usize, row: usize, factor: f64, bytes: usize): void {
  const factors = splat(factor);
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(out + at, plusProduct(v128.load(out + at), factors, v128.load(row + at)));
}

/** Fills a row up to `bytes` by repeating its first `run`. */
export function repeat(row: usize, run: usize, bytes: usize): void {
  for (let at = run; at < bytes; at += 16) v128.store(row + at, v128.load(row + at - run));
}

/** Sums a row's runs. */
export function fold(out: usize, row: usize, run: usize, bytes: usize): void {
  for (let first: usize = 0; first < run; first += 16) {
    let total = v128.load(row + first);
    for (let at = first + run; at < bytes; at += run) total = f32x4.add(total, v128.load(row + at));
    v128.store(out + first, total);
  }
}
