/* What is asked of the patterns. `frames` has a frame for each. */
import { fieldOf, fitFrame, frameBytes, MODE } from "./frame";
import { add, set } from "./one-point";
import {
  bytesIn,
  commonRow,
  CONDITIONAL,
  dimensions,
  general,
  generalBytes,
  locateTable,
  ONES,
  ownRow,
  patternWeights,
  POSTERIOR,
  rowBytes,
  SPARE,
  table,
  THETA,
} from "./state";
import {
  clusterOfTerm,
  constantOfTerm,
  factorOfTerm,
  otherRowOfTerm,
  parameterOfTerm,
  rowOfTerm,
  takeRows,
  termCount,
} from "./terms";
import { acrossFour, addScaledRow, fold, multiplyRows, repeat, splat, sumOfProducts } from "./vectors";
import { takeAnswers, weigh } from "./weigh";

function weightOf(pattern: usize): f64 {
  return load<f64>(patternWeights + (pattern << 3));
}

export function fitFrames(from: usize, to: usize, frames: usize, isStretched: bool): void {
  for (let pattern = from; pattern < to; pattern++) fitFrame(pattern, frames + pattern * frameBytes(), isStretched);
}

/** The posterior mean and SD along each dimension, and then the log likelihood. */
export function writeMoments(pattern: usize, frame: usize, out: usize): void {
  set(out, 2 * dimensions, weigh(pattern, frame, false));
  for (let i: usize = 0; i < dimensions; i++) {
    const weights = ownRow(POSTERIOR, i);
    const theta = ownRow(THETA, i);
    const mode = fieldOf(frame, i, MODE);
    let firsts = f32x4.splat(0);
    let seconds = firsts;
    for (let at: usize = 0, bytes = bytesIn(i); at < bytes; at += 16) {
      const offset = f32x4.sub(v128.load(theta + at), splat(mode));
      const weighted = f32x4.mul(offset, v128.load(weights + at));
      firsts = f32x4.add(firsts, weighted);
      seconds = f32x4.add(seconds, f32x4.mul(weighted, offset));
    }
    const shift = acrossFour(firsts);
    set(out, 2 * i, mode + shift);
    set(out, 2 * i + 1, Math.sqrt(max<f64>(0, acrossFour(seconds) - shift * shift)));
  }
}

/** The posterior mean of the product of a term's rows. */
function meanOfRows(term: usize): f64 {
  const weights = ownRow(POSTERIOR, clusterOfTerm(term));
  const bytes = bytesIn(clusterOfTerm(term));
  const one = rowOfTerm(term);
  const other = otherRowOfTerm(term);
  if (other == commonRow(ONES)) return sumOfProducts(weights, one, bytes);
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16)
    total = f32x4.add(total, f32x4.mul(f32x4.mul(v128.load(weights + at), v128.load(one + at)), v128.load(other + at)));
  return acrossFour(total);
}

function meanOfTerm(term: usize): f64 {
  return factorOfTerm(term) * meanOfRows(term) + constantOfTerm(term);
}

function addMeans(weight: f64, out: usize): void {
  for (let term: usize = 0; term < termCount; term++) add(out, parameterOfTerm(term), weight * meanOfTerm(term));
}

/** Adds the gradient of the patterns' log likelihood, and returns that. */
export function addGradient(from: usize, to: usize, frames: usize, out: usize): f64 {
  let logLikelihood: f64 = 0;
  for (let pattern = from; pattern < to; pattern++) {
    if (weightOf(pattern) == 0) continue;
    logLikelihood += weightOf(pattern) * weigh(pattern, frames + pattern * frameBytes(), true);
    addMeans(weightOf(pattern), out);
  }
  return logLikelihood;
}

/** The same for each of the `count` tables that follow the one in use, but with the posteriors of that one. */
export function addShiftedGradients(
  from: usize,
  to: usize,
  frames: usize,
  count: usize,
  tableBytes: usize,
  out: usize,
): void {
  const base = table;
  for (let pattern = from; pattern < to; pattern++) {
    if (weightOf(pattern) == 0) continue;
    weigh(pattern, frames + pattern * frameBytes(), false);
    for (let at: usize = 0; at < count; at++) {
      locateTable(base + (at + 1) * tableBytes);
      takeAnswers(pattern, true);
      addMeans(weightOf(pattern), out + at * tableBytes);
    }
    locateTable(base);
  }
}

/**
 * Writes two rows whose products with another term's give their covariance: how its mean at each general point differs
 * from its whole mean, and in a specific cluster, how it differs from that at each specific point.
 */
function writeDeviations(term: usize, between: usize, within: usize): void {
  const cluster = clusterOfTerm(term);
  const mean = meanOfRows(term);
  multiplyRows(cluster >= general ? within : between, rowOfTerm(term), otherRowOfTerm(term), bytesIn(cluster));
  if (cluster >= general) {
    const weighted = commonRow(SPARE);
    multiplyRows(weighted, within, ownRow(CONDITIONAL, cluster), rowBytes);
    fold(between, weighted, generalBytes, rowBytes);
    for (let at: usize = 0; at < rowBytes; at += generalBytes) addScaledRow(within + at, between, -1, generalBytes);
  } else repeat(between, bytesIn(cluster), generalBytes);
  addScaledRow(between, commonRow(ONES), -mean, generalBytes);
}

/**
 * Adds the posterior covariance of every two terms; or without `isCovariance`, the product of their means. Row i of
 * `out` has `band` cells, for the parameters i, i - 1 and so on.
 */
export function addTermProducts(
  from: usize,
  to: usize,
  frames: usize,
  isCovariance: bool,
  band: usize,
  out: usize,
): void {
  for (let pattern = from; pattern < to; pattern++) {
    if (weightOf(pattern) == 0) continue;
    weigh(pattern, frames + pattern * frameBytes(), true);
    const withins = takeRows(termCount + 2);
    const weightedWithin = withins + termCount * rowBytes;
    const weightedBetween = weightedWithin + rowBytes;
    const betweens = takeRows(termCount);
    for (let term: usize = 0; term < termCount; term++) {
      const cluster = clusterOfTerm(term);
      const place = parameterOfTerm(term);
      if (isCovariance) {
        writeDeviations(term, betweens + term * generalBytes, withins + term * rowBytes);
        multiplyRows(weightedBetween, betweens + term * generalBytes, ownRow(POSTERIOR, general - 1), generalBytes);
        if (cluster >= general)
          multiplyRows(weightedWithin, withins + term * rowBytes, ownRow(POSTERIOR, cluster), rowBytes);
      } else set(betweens, term, meanOfTerm(term));
      for (let other = term + 1; other-- > 0 && place - parameterOfTerm(other) < band;) {
        let product = load<f64>(betweens + (term << 3)) * load<f64>(betweens + (other << 3));
        if (isCovariance) {
          product = sumOfProducts(weightedBetween, betweens + other * generalBytes, generalBytes);
          if (cluster >= general && cluster == clusterOfTerm(other))
            product += sumOfProducts(weightedWithin, withins + other * rowBytes, rowBytes);
          product *= factorOfTerm(term) * factorOfTerm(other);
        }
        add(out, place * band + place - parameterOfTerm(other), weightOf(pattern) * product);
      }
    }
  }
}
