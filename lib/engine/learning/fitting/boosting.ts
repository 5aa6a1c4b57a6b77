import { logistic } from "../../math";
import { seededRandom } from "../../random";
import { leafOf, logOddsOf, type Tree } from "../model/predictor";
import type { Examples } from "./examples";
import { logLossOf } from "./regression";
import { binned, growTree } from "./trees";

export const MOST_TREES = 200;
/** Trees go on being added until this many in a row have not helped the learners who are held back. */
const PATIENCE = 20;
/** Each tree sees this share of the rows, and at most this many. */
const SHARE = 0.5;
const MOST_ROWS = 60_000;

/**
 * Gradient boosting (Friedman, 2001) on what the weights leave unexplained. One fold is held back, and decides how many
 * trees are kept: with little data, none.
 */
export function* fitTrees(examples: Examples, weights: readonly number[]): Generator<void, Tree[]> {
  const { width, features, scores, folds } = examples;
  const data = binned(examples);
  const logOdds = Float64Array.from(scores, (_, row) => logOddsOf({ weights, trees: [] }, features, row * width));
  const rows = Int32Array.from(scores.keys());
  const heldBack = rows.filter((row) => folds[row] === 0);
  const training = rows.filter((row) => folds[row] !== 0);
  const heldBackLoss = () => heldBack.reduce((total, row) => total + logLossOf(scores[row] ?? 0, logOdds[row] ?? 0), 0);

  const random = seededRandom("boosting");
  const share = Math.min(SHARE, MOST_ROWS / training.length);
  const derivatives = new Float64Array(2 * scores.length);
  const trees: Tree[] = [];
  let best = { count: 0, loss: heldBackLoss() };
  while (trees.length < Math.min(MOST_TREES, best.count + PATIENCE)) {
    const sample = training.filter(() => random() < share);
    for (const row of sample) {
      const chance = logistic(logOdds[row] ?? 0);
      derivatives[2 * row] = (scores[row] ?? 0) - chance;
      derivatives[2 * row + 1] = chance * (1 - chance);
    }
    const tree = growTree(data, sample, derivatives);
    trees.push(tree);
    for (let row = 0; row < logOdds.length; row++)
      logOdds[row] = (logOdds[row] ?? 0) + leafOf(tree, features, row * width);
    const loss = heldBackLoss();
    if (loss < best.loss) best = { count: trees.length, loss };
    yield;
  }
  return trees.slice(0, best.count);
}
