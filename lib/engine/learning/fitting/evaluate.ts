import { learnerModel } from "../model";
import type { History } from "./answers";
import { fitModel } from "./fit-model";
import { bankOfLog } from "./log-bank";
import { predictHistory, type Prediction } from "./predictions";

/** Fits the model to the `train` learners, then predicts each event of the `test` learners from those before it. */
export function predictLearners(
  train: readonly History[],
  test: readonly History[],
  onProgress?: (share: number) => void,
): (Prediction | undefined)[][] {
  const bank = bankOfLog([...train, ...test].flat());
  const model = learnerModel(bank, fitModel(train, bank, onProgress));
  return test.map((history) => predictHistory(model, history, bank));
}
