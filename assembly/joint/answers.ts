/* Multiplies the chance of an answer, at every point, into its cluster's product; and lists its terms. */
import {
  bytesIn,
  categoryOf,
  commonRow,
  constantOf,
  DIGITS,
  dimensionOf,
  ETA,
  familyOf,
  firstOf,
  GRADED,
  GUESSING,
  ONES,
  ownRow,
  parameter,
  POWERS,
  rowBytes,
  slopesOf,
  SPARE,
  stepsOf,
  THETA,
  TOTAL,
} from "./state";
import { addTerm, takeRows } from "./terms";
import { addScaledRow, constant, Constant, fillRow, multiplyInto, odds, splat } from "./vectors";

/** Of the answer in hand. Eta is `etaFactor` times the row `eta`. */
let cluster: usize = 0;
let eta: usize = 0;
let etaFactor: f64 = 0;

function findEta(leaf: usize): void {
  const slopes = slopesOf(leaf);
  const first = firstOf(leaf);
  cluster = dimensionOf(leaf, slopes - 1);
  eta = ownRow(THETA, dimensionOf(leaf, 0));
  etaFactor = parameter(first);
  const out = commonRow(ETA);
  const bytes = bytesIn(cluster);
  for (let i: usize = 1; i < slopes; i++) {
    const before = eta;
    const factor = splat(etaFactor);
    const theta = ownRow(THETA, dimensionOf(leaf, i));
    const slope = splat(parameter(first + i));
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(
        out + at,
        f32x4.add(f32x4.mul(factor, v128.load(before + at)), f32x4.mul(slope, v128.load(theta + at))),
      );
    eta = out;
    etaFactor = 1;
  }
}

/** `row` times `factor` is the derivative by eta. */
function addSlopeTerms(leaf: usize, row: usize, factor: f64): void {
  for (let i: usize = 0; i < slopesOf(leaf); i++)
    addTerm(firstOf(leaf) + i, cluster, row, ownRow(THETA, dimensionOf(leaf, i)), factor, 0);
}

function addPlainTerm(place: usize, row: usize, factor: f64, constant: f64): void {
  addTerm(place, cluster, row, commonRow(ONES), factor, constant);
}

/** The lowest or the highest category, which has one threshold. */
function takeEnd(leaf: usize, place: usize, sign: f64, withTerms: bool): void {
  const digits = ownRow(DIGITS, cluster);
  const powers = ownRow(POWERS, cluster);
  const falls = withTerms ? takeRows(1) : commonRow(SPARE);
  const row = eta;
  const factor = splat(sign * etaFactor);
  const intercept = splat(sign * parameter(place));
  const one = constant(Constant.One);
  for (let at: usize = 0, bytes = bytesIn(cluster); at < bytes; at += 16) {
    const ratio = inline.always(odds(f32x4.add(intercept, f32x4.mul(factor, v128.load(row + at)))));
    const falling = f32x4.div(one, f32x4.add(one, ratio));
    v128.store(falls + at, falling);
    inline.always(multiplyInto(digits + at, powers + at, f32x4.mul(ratio, falling)));
  }
  if (!withTerms) return;
  addSlopeTerms(leaf, falls, sign);
  addPlainTerm(place, falls, sign, 0);
}

/** Its constants are the odds of its upper threshold over its lower's, the log of 1 less that, and that log's derivative. */
function takeMiddle(leaf: usize, place: usize, withTerms: bool): void {
  const digits = ownRow(DIGITS, cluster);
  const powers = ownRow(POWERS, cluster);
  const falls = withTerms ? takeRows(3) : 0;
  const rises = falls + rowBytes;
  const rates = rises + rowBytes;
  const row = eta;
  const factor = splat(etaFactor);
  const intercept = splat(parameter(place));
  const gap = splat(constantOf(leaf, 0));
  const one = constant(Constant.One);
  for (let at: usize = 0, bytes = bytesIn(cluster); at < bytes; at += 16) {
    const ratio = inline.always(odds(f32x4.add(intercept, f32x4.mul(factor, v128.load(row + at)))));
    const above = f32x4.mul(ratio, gap);
    const lower = f32x4.add(one, ratio);
    const upper = f32x4.add(one, above);
    const inverse = f32x4.div(one, f32x4.mul(lower, upper));
    inline.always(multiplyInto(digits + at, powers + at, f32x4.mul(ratio, inverse)));
    if (!withTerms) continue;
    const falling = f32x4.mul(upper, inverse);
    const rising = f32x4.mul(f32x4.mul(lower, inverse), above);
    v128.store(falls + at, falling);
    v128.store(rises + at, rising);
    v128.store(rates + at, f32x4.sub(falling, rising));
  }
  if (!withTerms) return;
  addSlopeTerms(leaf, rates, 1);
  addPlainTerm(place, falls, 1, constantOf(leaf, 2));
  addPlainTerm(place + 1, rises, -1, -constantOf(leaf, 2));
}

/** A right answer that may be a guess. */
function takeRight(leaf: usize, place: usize, withTerms: bool): void {
  const digits = ownRow(DIGITS, cluster);
  const powers = ownRow(POWERS, cluster);
  const rates = withTerms ? takeRows(2) : commonRow(SPARE);
  const guesses = rates + rowBytes;
  const row = eta;
  const factor = splat(etaFactor);
  const intercept = splat(parameter(place));
  const guessing = splat(parameter(place + 1));
  const one = constant(Constant.One);
  for (let at: usize = 0, bytes = bytesIn(cluster); at < bytes; at += 16) {
    const ratio = inline.always(odds(f32x4.add(intercept, f32x4.mul(factor, v128.load(row + at)))));
    const falling = f32x4.div(one, f32x4.add(one, ratio));
    const right = f32x4.add(guessing, ratio);
    inline.always(multiplyInto(digits + at, powers + at, f32x4.mul(right, falling)));
    if (!withTerms) continue;
    const inverse = f32x4.div(one, right);
    v128.store(guesses + at, inverse);
    v128.store(rates + at, f32x4.mul(f32x4.mul(ratio, falling), inverse));
  }
  if (!withTerms) return;
  addSlopeTerms(leaf, rates, 1 - parameter(place + 1));
  addPlainTerm(place, rates, 1 - parameter(place + 1), 0);
  addPlainTerm(place + 1, guesses, 1, 0);
}

function takePartialCredit(leaf: usize, place: usize, withTerms: bool): void {
  const steps = stepsOf(leaf);
  const category = categoryOf(leaf);
  const bytes = bytesIn(cluster);
  // A row for each category: its logit, then its odds, and at last the chance of it or a higher one.
  const rows = takeRows(withTerms ? steps + 1 : 0);
  const peaks = commonRow(SPARE);
  const totals = commonRow(TOTAL);
  fillRow(rows, 0, bytes);
  fillRow(peaks, 0, bytes);
  let intercept: f64 = 0;
  for (let k: usize = 1; k <= steps; k++) {
    const own = rows + k * rowBytes;
    intercept += parameter(place + k - 1);
    fillRow(own, intercept, bytes);
    addScaledRow(own, eta, f64(k) * etaFactor, bytes);
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(peaks + at, f32x4.pmax(v128.load(peaks + at), v128.load(own + at)));
  }
  fillRow(totals, 0, bytes);
  for (let own = rows; own <= rows + steps * rowBytes; own += rowBytes) {
    for (let at: usize = 0; at < bytes; at += 16) {
      const ratio = inline.always(odds(f32x4.sub(v128.load(own + at), v128.load(peaks + at))));
      v128.store(own + at, ratio);
      v128.store(totals + at, f32x4.add(v128.load(totals + at), ratio));
    }
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const inverse = f32x4.div(constant(Constant.One), v128.load(totals + at));
    const chance = f32x4.mul(inverse, v128.load(rows + category * rowBytes + at));
    inline.always(multiplyInto(ownRow(DIGITS, cluster) + at, ownRow(POWERS, cluster) + at, chance));
    if (!withTerms) continue;
    let atLeast = f32x4.splat(0);
    let rate = splat(f64(category));
    for (let own = rows + steps * rowBytes + at; own > rows + at; own -= rowBytes) {
      atLeast = f32x4.add(atLeast, f32x4.mul(inverse, v128.load(own)));
      v128.store(own, atLeast);
      rate = f32x4.sub(rate, atLeast);
    }
    v128.store(rows + at, rate);
  }
  if (!withTerms) return;
  addSlopeTerms(leaf, rows, 1);
  for (let k: usize = 1; k <= steps; k++) addPlainTerm(place + k - 1, rows + k * rowBytes, -1, category >= k ? 1 : 0);
}

/** Returns the log of the constant that it leaves out of the product. */
export function takeAnswer(leaf: usize, withTerms: bool): f64 {
  const family = familyOf(leaf);
  const category = categoryOf(leaf);
  const place = firstOf(leaf) + slopesOf(leaf);
  findEta(leaf);
  if (family != GRADED && family != GUESSING) takePartialCredit(leaf, place, withTerms);
  else if (category == 0) takeEnd(leaf, place, -1, withTerms);
  else if (family == GUESSING) takeRight(leaf, place, withTerms);
  else if (category == stepsOf(leaf)) takeEnd(leaf, place + category - 1, 1, withTerms);
  else takeMiddle(leaf, place + category - 1, withTerms);
  if (withTerms && family == GUESSING && category == 0)
    addPlainTerm(place + 1, commonRow(ONES), 0, constantOf(leaf, 2));
  return constantOf(leaf, 1);
}
