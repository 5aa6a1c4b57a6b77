/* A pattern's posterior on the points of its frame. */
import { takeAnswer } from "./answers";
import { fieldOf, KNEE, MODE, OWN_SHARE, SHARES, SKEW, SPREAD } from "./frame";
import {
  bytesIn,
  commonRow,
  CONDITIONAL,
  DIGITS,
  dimensions,
  ETA,
  firstLeaf,
  firstOf,
  general,
  generalBytes,
  generalRule,
  ONES,
  ownRow,
  parameter,
  partnersOf,
  POSTERIOR,
  POWERS,
  rowBytes,
  SPARE,
  specificPoints,
  specificRule,
  STRETCHED,
  THETA,
  TOTAL,
} from "./state";
import { addTerm, clearTerms } from "./terms";
import {
  acrossFour,
  addScaledRow,
  digitsOfExp,
  fillRow,
  fold,
  repeat,
  multiplyInto,
  multiplyRows,
  powerOfExp,
  rounded,
  shareOf,
  splat,
} from "./vectors";

/** Stretches a row of standard coordinates, and fills the cluster's digits with how fast. */
function stretch(frame: usize, dimension: usize, standard: usize): void {
  const rates = ownRow(DIGITS, dimension);
  const bytes = bytesIn(dimension);
  const out = ownRow(STRETCHED, dimension);
  const spread = splat(fieldOf(frame, dimension, SPREAD));
  const skew = splat(fieldOf(frame, dimension, SKEW));
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = v128.load(standard + at);
    const root = f32x4.sqrt(f32x4.add(f32x4.mul(z, z), splat(KNEE)));
    v128.store(out + at, f32x4.add(f32x4.mul(spread, z), f32x4.mul(skew, f32x4.sub(root, splat(Math.sqrt(KNEE))))));
    v128.store(rates + at, f32x4.add(spread, f32x4.div(f32x4.mul(skew, z), root)));
  }
}

/** Fills the rows of theta. Each cluster's digits get the rate of stretching, and its `CONDITIONAL` the log of the rule. */
function placePoints(frame: usize): void {
  for (let i: usize = 0; i < dimensions; i++) {
    const bytes = bytesIn(i);
    const theta = ownRow(THETA, i);
    const logs = ownRow(CONDITIONAL, i);
    if (i == general - 1) memory.copy(logs, generalRule + general * generalBytes, bytes);
    else if (i < general) fillRow(logs, 0, bytes);
    for (let k: usize = 0; i >= general && k < specificPoints; k++) {
      fillRow(commonRow(SPARE) + k * generalBytes, load<f32>(specificRule + (k << 3)), generalBytes);
      fillRow(logs + k * generalBytes, load<f32>(specificRule + (k << 3), 4), generalBytes);
    }
    stretch(frame, i, i < general ? generalRule + i * generalBytes : commonRow(SPARE));

    const before = i == 0 ? usize(16) : bytesIn(partnersOf(i) - 1);
    fillRow(theta, fieldOf(frame, i, MODE), before);
    for (let j: usize = 0; j < partnersOf(i); j++)
      addScaledRow(theta, ownRow(STRETCHED, j), fieldOf(frame, i, SHARES + j), before);
    repeat(theta, before, bytes);
    addScaledRow(theta, ownRow(STRETCHED, i), fieldOf(frame, i, OWN_SHARE), bytes);
    repeat(theta, bytes, rowBytes);
    repeat(ownRow(STRETCHED, i), bytes, generalBytes);
  }
}

/** Starts each cluster's product with the rule and the group's density. Returns the log of that density's constant. */
function takeGroup(group: usize): f64 {
  let place = firstOf(group);
  const rates = commonRow(ETA);
  for (let i: usize = 0; i < dimensions; i++) {
    const logs = ownRow(CONDITIONAL, i);
    const bytes = bytesIn(i);
    const theta = ownRow(THETA, i);
    fillRow(rates, parameter(place++), bytes);
    // A specific dimension is independent of the others.
    for (let j: usize = 0; j < partnersOf(i); j++, place++)
      if (i < general) addScaledRow(rates, ownRow(THETA, j), parameter(place), bytes);
    const square = splat(parameter(place++));
    for (let at: usize = 0; at < bytes; at += 16) {
      const own = v128.load(theta + at);
      v128.store(
        logs + at,
        f32x4.add(v128.load(logs + at), f32x4.mul(own, f32x4.add(v128.load(rates + at), f32x4.mul(square, own)))),
      );
    }
  }
  for (let cluster: usize = 0; cluster < dimensions; cluster++) {
    const digits = ownRow(DIGITS, cluster);
    const powers = ownRow(POWERS, cluster);
    for (let at: usize = 0; at < bytesIn(cluster); at += 16) {
      const log = f32x4.pmax(v128.load(ownRow(CONDITIONAL, cluster) + at), f32x4.splat(-1e6));
      const near = rounded(log);
      v128.store(powers + at, powerOfExp(near));
      inline.always(multiplyInto(digits + at, powers + at, inline.always(digitsOfExp(log, near))));
    }
  }
  return parameter(place);
}

function addGroupTerms(group: usize): void {
  let place = firstOf(group);
  for (let i: usize = 0; i < dimensions; i++) {
    const theta = ownRow(THETA, i);
    addTerm(place++, i, theta, commonRow(ONES), 1, 0);
    for (let j: usize = 0; j < partnersOf(i); j++, place++)
      if (i < general) addTerm(place, i, theta, ownRow(THETA, j), 1, 0);
    addTerm(place++, i, theta, theta, 1, 0);
  }
  addTerm(place, 0, commonRow(ONES), commonRow(ONES), 0, 1);
}

/** Multiplies in all of a pattern's answers, and with `withTerms` lists its terms. Returns the log of what it leaves out. */
export function takeAnswers(pattern: usize, withTerms: bool): f64 {
  let logRest: f64 = 0;
  clearTerms();
  if (withTerms) addGroupTerms(load<u32>(firstLeaf(pattern)));
  for (let at = firstLeaf(pattern) + 4, end = firstLeaf(pattern + 1); at < end; at += 4)
    logRest += takeAnswer(load<u32>(at), withTerms);
  return logRest;
}

/** Multiplies a general cluster's product into the next one's. */
function handOn(cluster: usize): void {
  const run = bytesIn(cluster);
  const bytes = bytesIn(cluster + 1);
  const digits = ownRow(DIGITS, cluster + 1);
  const powers = ownRow(POWERS, cluster + 1);
  for (let first: usize = 0; first < run; first += 16) {
    const factor = v128.load(ownRow(DIGITS, cluster) + first);
    const power = v128.load(ownRow(POWERS, cluster) + first);
    for (let at = first; at < bytes; at += run) {
      v128.store(powers + at, i32x4.add(power, v128.load(powers + at)));
      inline.always(multiplyInto(digits + at, powers + at, factor));
    }
  }
}

/** Sums a specific cluster at each general point, into the general product. */
function integrateOut(cluster: usize): void {
  const digits = ownRow(DIGITS, cluster);
  const powers = ownRow(POWERS, cluster);
  const shares = ownRow(CONDITIONAL, cluster);
  for (let first: usize = 0; first < generalBytes; first += 16) {
    let top = v128.load(powers + first);
    for (let at = first; at < rowBytes; at += generalBytes) top = i32x4.max_s(top, v128.load(powers + at));
    let total = f32x4.splat(0);
    for (let at = first; at < rowBytes; at += generalBytes) {
      const share = shareOf(v128.load(digits + at), v128.load(powers + at), top);
      v128.store(shares + at, share);
      total = f32x4.add(total, share);
    }
    const inverse = f32x4.div(f32x4.splat(1), total);
    for (let at = first; at < rowBytes; at += generalBytes)
      v128.store(shares + at, f32x4.mul(inverse, v128.load(shares + at)));
    const generalPowers = ownRow(POWERS, general - 1) + first;
    v128.store(generalPowers, i32x4.add(top, v128.load(generalPowers)));
    inline.always(multiplyInto(ownRow(DIGITS, general - 1) + first, generalPowers, total));
  }
}

/** Turns the general product into weights that sum to 1, and returns the log of its sum. */
function normalise(): f64 {
  const digits = ownRow(DIGITS, general - 1);
  const powers = ownRow(POWERS, general - 1);
  const weights = ownRow(POSTERIOR, general - 1);
  let tops = v128.load(powers);
  for (let at: usize = 0; at < generalBytes; at += 16) tops = i32x4.max_s(tops, v128.load(powers + at));
  const top = max(
    max(i32x4.extract_lane(tops, 0), i32x4.extract_lane(tops, 1)),
    max(i32x4.extract_lane(tops, 2), i32x4.extract_lane(tops, 3)),
  );
  let totals = f32x4.splat(0);
  for (let at: usize = 0; at < generalBytes; at += 16) {
    const share = shareOf(v128.load(digits + at), v128.load(powers + at), i32x4.splat(top));
    v128.store(weights + at, share);
    totals = f32x4.add(totals, share);
  }
  const total = acrossFour(totals);
  fillRow(commonRow(TOTAL), 1 / total, generalBytes);
  multiplyRows(weights, weights, commonRow(TOTAL), generalBytes);
  return Math.log(total) + f64(top) * Math.LN2;
}

/** Fills each cluster's `POSTERIOR`, and returns the pattern's log likelihood. */
export function weigh(pattern: usize, frame: usize, withTerms: bool): f64 {
  placePoints(frame);
  let logLikelihood = takeGroup(load<u32>(firstLeaf(pattern))) + takeAnswers(pattern, withTerms);
  for (let cluster: usize = 0; cluster < general - 1; cluster++) handOn(cluster);
  for (let cluster = general; cluster < dimensions; cluster++) integrateOut(cluster);
  logLikelihood += normalise();
  for (let cluster = general - 1; cluster > 0; cluster--)
    fold(ownRow(POSTERIOR, cluster - 1), ownRow(POSTERIOR, cluster), bytesIn(cluster - 1), bytesIn(cluster));
  const weights = ownRow(POSTERIOR, general - 1);
  repeat(weights, generalBytes, rowBytes);
  for (let cluster = general; cluster < dimensions; cluster++)
    multiplyRows(ownRow(POSTERIOR, cluster), ownRow(CONDITIONAL, cluster), weights, rowBytes);
  let volume: f64 = 1;
  for (let i: usize = 0; i < dimensions; i++) volume *= fieldOf(frame, i, OWN_SHARE);
  return logLikelihood + Math.log(volume);
}
