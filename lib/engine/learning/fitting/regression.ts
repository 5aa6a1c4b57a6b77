import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { logistic, logLogistic } from "../../math";
import { logOddsOf, startingPredictor } from "../model/predictor";
import type { Examples } from "./examples";

/** The prior's precision, for the weight of a feature with unit spread: it may move about 0.07 from where it starts. */
const PRECISION = 200;
/** The constant, which comes first, is nearly free. */
const CONSTANT_PRECISION = 1;
/** The curvature is summed over at most this many rows; it only steers the steps. */
const CURVATURE_ROWS = 30_000;
const MOST_STEPS = 25;

export const logLossOf = (score: number, logOdds: number): number =>
  -score * logLogistic(logOdds) - (1 - score) * logLogistic(-logOdds);

function precisionsOf({ width, features, scores }: Examples): number[] {
  return Array.from({ length: width }, (_, column) => {
    let total = 0;
    let squares = 0;
    for (let at = column; at < features.length; at += width) {
      const value = features[at] ?? 0;
      total += value;
      squares += value * value;
    }
    // A feature that has hardly varied keeps its starting weight.
    const variance = Math.max(0.02, squares / scores.length - (total / scores.length) ** 2);
    return column === 0 ? CONSTANT_PRECISION : PRECISION * variance;
  });
}

function addCurvature(sums: Float64Array, row: Float32Array, width: number, weight: number): void {
  for (let i = 0; i < width; i++) {
    const scaled = weight * (row[i] ?? 0);
    if (scaled !== 0)
      for (let j = 0; j <= i; j++) sums[i * width + j] = (sums[i * width + j] ?? 0) + scaled * (row[j] ?? 0);
  }
}

function newtonStep({ width, features, scores }: Examples, weights: number[], precisions: number[]) {
  const distances = weights.map((weight, at) => weight - (startingPredictor.weights[at] ?? 0));
  const slopes = Float64Array.from(distances, (distance, at) => -distance * (precisions[at] ?? 0));
  let loss = -distances.reduce((total, distance, at) => total + distance * (slopes[at] ?? 0), 0) / 2;
  const curvatures = new Float64Array(width * width);
  const stride = Math.ceil(scores.length / CURVATURE_ROWS);
  scores.forEach((score, at) => {
    const row = features.subarray(at * width);
    const logOdds = logOddsOf({ weights, trees: [] }, row);
    const chance = logistic(logOdds);
    loss += logLossOf(score, logOdds);
    for (let j = 0; j < width; j++) slopes[j] = (slopes[j] ?? 0) + (score - chance) * (row[j] ?? 0);
    if (at % stride === 0) addCurvature(curvatures, row, width, stride * chance * (1 - chance));
  });
  const hessian = Matrix.diag(precisions);
  hessian.apply((i, j) =>
    hessian.set(i, j, hessian.get(i, j) + (curvatures[Math.max(i, j) * width + Math.min(i, j)] ?? 0)),
  );
  return { loss, step: new CholeskyDecomposition(hessian).solve(Matrix.columnVector([...slopes])).getColumn(0) };
}

/** Logistic regression by Newton's method, drawn towards the starting weights, which little data therefore leaves alone. */
export function fitWeights(examples: Examples): number[] {
  const precisions = precisionsOf(examples);
  let weights = [...startingPredictor.weights];
  let here = newtonStep(examples, weights, precisions);
  for (let round = 0, length = 1; round < MOST_STEPS; round++) {
    const { step } = here;
    const tried = weights.map((weight, at) => weight + length * (step[at] ?? 0));
    const there = newtonStep(examples, tried, precisions);
    const gain = here.loss - there.loss;
    if (Math.abs(gain) < 1e-6 * examples.scores.length) break;
    if (gain > 0) {
      weights = tried;
      here = there;
      length = 1;
    } else length /= 2;
  }
  return weights;
}
