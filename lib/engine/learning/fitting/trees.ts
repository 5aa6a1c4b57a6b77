/* A regression tree on the slopes and curvatures of the loss, from histograms of binned features (Ke et al., 2017). */
import type { Tree } from "../model/predictor";
import type { Examples } from "./examples";

const BINS = 32;
const DEPTH = 5;
/** Each tree goes this share of the way. */
const SHRINKAGE = 0.12;
/** Added to a leaf's curvature, which holds back small leaves. */
const RIDGE = 30;
/** The least curvature in a leaf: about 100 answers. */
const LEAST_LEAF = 20;
const SAMPLE_FOR_BINS = 10_000;

export interface Binned {
  width: number;
  bins: Uint8Array;
  /** For each feature, the highest value of each bin but the last. */
  edges: Float32Array[];
}

/** The first bin whose edge is not below the value. */
function binOf(edges: Float32Array, value: number): number {
  let low = 0;
  for (let high = edges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (value > (edges[middle] ?? 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function binned({ width, features, scores }: Examples): Binned {
  const stride = Math.ceil(scores.length / SAMPLE_FOR_BINS);
  const edges = Array.from({ length: width }, (_, column) => {
    const sample = new Float32Array(Math.floor(scores.length / stride))
      .map((_, at) => features[at * stride * width + column] ?? 0)
      .sort();
    const quantiles = Array.from(
      { length: BINS - 1 },
      (_, k) => sample[Math.floor(((k + 1) * sample.length) / BINS)] ?? 0,
    );
    return Float32Array.from(new Set(quantiles));
  });
  const bins = new Uint8Array(features.length);
  for (let at = 0; at < bins.length;) for (const own of edges) bins[at] = binOf(own, features[at++] ?? 0);
  return { width, bins, edges };
}

/** `derivatives` has each row's slope and then its curvature; so has the histogram, for each bin of each feature. */
function histogramOf({ width, bins }: Binned, rows: Int32Array, derivatives: Float64Array): Float64Array {
  const sums = new Float64Array(2 * BINS * width);
  for (const row of rows) {
    const slope = derivatives[2 * row] ?? 0;
    const curvature = derivatives[2 * row + 1] ?? 0;
    for (let column = 0, from = row * width; column < width; column++) {
      const at = 2 * (column * BINS + (bins[from + column] ?? 0));
      sums[at] = (sums[at] ?? 0) + slope;
      sums[at + 1] = (sums[at + 1] ?? 0) + curvature;
    }
  }
  return sums;
}

const worth = (slope: number, curvature: number) => (slope * slope) / (curvature + RIDGE);

function bestSplit({ edges }: Binned, sums: Float64Array, slope: number, curvature: number) {
  let best: { column: number; bin: number; worth: number } | undefined;
  edges.forEach((own, column) => {
    let leftSlope = 0;
    let leftCurvature = 0;
    for (let bin = 0; bin < own.length; bin++) {
      leftSlope += sums[2 * (column * BINS + bin)] ?? 0;
      leftCurvature += sums[2 * (column * BINS + bin) + 1] ?? 0;
      if (leftCurvature < LEAST_LEAF || curvature - leftCurvature < LEAST_LEAF) continue;
      const together = worth(leftSlope, leftCurvature) + worth(slope - leftSlope, curvature - leftCurvature);
      if (together > (best?.worth ?? worth(slope, curvature))) best = { column, bin, worth: together };
    }
  });
  return best;
}

export function growTree(data: Binned, all: Int32Array, derivatives: Float64Array): Tree {
  function grow(rows: Int32Array, sums: Float64Array, depth: number): Tree {
    let slope = 0;
    let curvature = 0;
    for (let bin = 0; bin < BINS; bin++) {
      slope = slope + (sums[2 * bin] ?? 0);
      curvature = curvature + (sums[2 * bin + 1] ?? 0);
    }
    const split = depth < DEPTH ? bestSplit(data, sums, slope, curvature) : undefined;
    if (!split) return Math.round((1e5 * SHRINKAGE * slope) / (curvature + RIDGE)) / 1e5;

    const { column, bin } = split;
    let middle = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at] ?? 0;
      if ((data.bins[row * data.width + column] ?? 0) > bin) continue;
      rows[at] = rows[middle] ?? 0;
      rows[middle++] = row;
    }
    const left = rows.subarray(0, middle);
    const right = rows.subarray(middle);
    // The larger side's histogram is what the smaller leaves over.
    const smaller = histogramOf(data, left.length < right.length ? left : right, derivatives);
    const larger = sums.map((sum, at) => sum - (smaller[at] ?? 0));
    const [leftSums, rightSums] = left.length < right.length ? [smaller, larger] : [larger, smaller];
    return [column, data.edges[column]?.[bin] ?? 0, grow(left, leftSums, depth + 1), grow(right, rightSums, depth + 1)];
  }
  return grow(all, histogramOf(data, all, derivatives), 0);
}
