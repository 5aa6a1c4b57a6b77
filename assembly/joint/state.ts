/*
 * Integration over several dimensions, on points that follow each person's posterior (Schilling and Bock, 2005). The
 * caller lays the memory out (lib/engine/scoring/joint/joint-kernel.ts).
 *
 * The general dimensions come first. Each specific one is integrated by itself at each general point. An item is in the
 * cluster of the last dimension on which it loads. A row has a number of single precision for each general point, or in
 * a specific cluster, such a run for each specific point. A general dimension's points depend only on those before it,
 * so its cluster needs only the start of a row, which the rest repeats.
 */

export let dimensions: usize = 0;
export let general: usize = 0;
/** Six whole numbers for each leaf, and the lists of dimensions that they point to. See the functions below. */
let leaves: usize = 0;
let loadings: usize = 0;
/** The parameters, in double precision, and from `constantsAt` on, three constants for each leaf. */
export let table: usize = 0;
let constantsAt: usize = 0;
/** Each pattern is a list of leaves: its group, and then its answers. */
let patternStarts: usize = 0;
let patternLeaves: usize = 0;
export let patternWeights: usize = 0;

/** For each general dimension a row of standard points, and then a row of the logs of their weights. */
export let generalRule: usize = 0;
/** Pairs of a standard point and the log of its weight. */
export let specificRule: usize = 0;
/** For each general dimension, how many points its cluster has. */
let clusterPoints: usize = 0;
export let specificPoints: usize = 0;
export let generalBytes: usize = 0;
export let rowBytes: usize = 0;
/** Room for the rows below. */
let work: usize = 0;

export function locateModel(all: usize, first: usize, leavesAt: usize, loadingsAt: usize, constants: usize): void {
  dimensions = all;
  general = first;
  leaves = leavesAt;
  loadings = loadingsAt;
  constantsAt = constants;
}

export function locateAnswers(starts: usize, lists: usize, weights: usize): void {
  patternStarts = starts;
  patternLeaves = lists;
  patternWeights = weights;
}

export function locateTable(at: usize): void {
  table = at;
}

export function locateRule(generalAt: usize, pointsAt: usize, specificAt: usize, each: usize, workAt: usize): void {
  generalRule = generalAt;
  clusterPoints = pointsAt;
  generalBytes = bytesIn(general - 1);
  specificRule = specificAt;
  specificPoints = each;
  rowBytes = generalBytes * each;
  work = workAt;
}

export const GRADED: usize = 0;
export const GUESSING: usize = 1;

function leafField(leaf: usize, field: usize): usize {
  return load<u32>(leaves + ((6 * leaf + field) << 2));
}
export function familyOf(leaf: usize): usize {
  return leafField(leaf, 0);
}
export function categoryOf(leaf: usize): usize {
  return leafField(leaf, 1);
}
/** One fewer than its item's categories. */
export function stepsOf(leaf: usize): usize {
  return leafField(leaf, 2);
}
/** The place of its item's slopes, which its intercepts and any guessing follow; or of its group's parameters. */
export function firstOf(leaf: usize): usize {
  return leafField(leaf, 3);
}
export function slopesOf(leaf: usize): usize {
  return leafField(leaf, 4);
}
/** They increase, so that any specific one is the last. */
export function dimensionOf(leaf: usize, slope: usize): usize {
  return load<u32>(loadings + ((leafField(leaf, 5) + slope) << 2));
}

export function bytesIn(cluster: usize): usize {
  return cluster < general ? usize(load<u32>(clusterPoints + (cluster << 2))) << 2 : rowBytes;
}
/** A dimension goes with all the general ones before it, and with itself. */
export function partnersOf(dimension: usize): usize {
  return min(dimension, general);
}

export function parameter(at: usize): f64 {
  return load<f64>(table + (at << 3));
}
export function constantOf(leaf: usize, which: usize): f64 {
  return parameter(constantsAt + 3 * leaf + which);
}
export function firstLeaf(pattern: usize): usize {
  return patternLeaves + (usize(load<u32>(patternStarts + (pattern << 2))) << 2);
}

export const ONES: usize = 0;
export const ETA: usize = 1;
export const SPARE: usize = 2;
export const TOTAL: usize = 3;
export function commonRow(which: usize): usize {
  return work + which * rowBytes;
}

export const THETA: usize = 0;
export const STRETCHED: usize = 1;
/** A cluster's product is kept as its digits and its power of two, and so cannot underflow. */
export const DIGITS: usize = 2;
export const POWERS: usize = 3;
export const CONDITIONAL: usize = 4;
export const POSTERIOR: usize = 5;
export function ownRow(which: usize, dimension: usize): usize {
  return work + (4 + 6 * dimension + which) * rowBytes;
}

export function firstFreeRow(): usize {
  return ownRow(0, dimensions);
}
