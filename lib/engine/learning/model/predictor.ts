import { featureNames, type FeatureName } from "./features";

/** A leaf's value, or a split: the feature, the value up to which a row goes left, and the two sides. */
export type Tree = number | [feature: number, threshold: number, left: Tree, right: Tree];

/** The log odds of a right answer: a weighted sum of the features, corrected by a sum of small trees. */
export interface Predictor {
  /** In the order of `featureNames`. */
  weights: readonly number[];
  trees: readonly Tree[];
}

/** Before any fit: the ability filter, and a little for having read the theory or seen the answer. */
const startingWeights: Partial<Record<FeatureName, number>> = {
  filtered: 1,
  theoryRead: 0.15,
  cardsRead: 0.1,
  justRead: 0.1,
  "item.met": 0.3,
  "item.wins": 0.2,
};

export const startingPredictor: Predictor = {
  weights: featureNames.map((name) => startingWeights[name] ?? 0),
  trees: [],
};

export function leafOf(tree: Tree, row: Float32Array, start = 0): number {
  let node = tree;
  while (typeof node !== "number") node = (row[start + node[0]] ?? 0) <= node[1] ? node[2] : node[3];
  return node;
}

/** For the row that begins at `start`. */
export function logOddsOf({ weights, trees }: Predictor, row: Float32Array, start = 0): number {
  let total = 0;
  for (let at = 0; at < weights.length; at++) total += (weights[at] ?? 0) * (row[start + at] ?? 0);
  for (const tree of trees) total += leafOf(tree, row, start);
  return total;
}
