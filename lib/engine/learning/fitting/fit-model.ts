import type { Bank } from "../../bank";
import type { Fit } from "../model";
import type { History } from "./answers";
import { fitTrees, MOST_TREES } from "./boosting";
import { examplesOf, FOLDS } from "./examples";
import { effectData, fitEffects } from "./item-effects";
import { fitWeights } from "./regression";

function finish<T>(work: Generator<void, T>, onStep: (steps: number) => void): T {
  for (let steps = 1, next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    onStep(steps++);
  }
}

/** Fits the model to these learners; with no answer among them, there is nothing to fit. `onProgress` runs from 0 to 1. */
export function fitModel(
  histories: readonly History[],
  bank: Bank,
  onProgress?: (share: number) => void,
): Fit | undefined {
  const data = effectData(histories, bank);
  if (data.scores.length === 0) return undefined;
  const effects = fitEffects(data, () => true);
  const examples = finish(examplesOf(histories, bank, data), (folds) => onProgress?.((0.6 * folds) / FOLDS));
  const weights = fitWeights(examples);
  const trees = finish(fitTrees(examples, weights), (count) => onProgress?.(0.7 + (0.3 * count) / MOST_TREES));
  return { ...effects, predictor: { weights, trees } };
}
