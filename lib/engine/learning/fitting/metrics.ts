import { mean, sum } from "../../math";
import type { Prediction } from "./predictions";

/** The answers whose predicted chance fell in one tenth of the scale. */
export interface Band {
  answers: number;
  predicted: number;
  observed: number;
}

export interface Metrics {
  answers: number;
  /** Null unless there are both right and wrong answers. */
  auc: number | null;
  logLoss: number;
  rmse: number;
  /** Expected calibration error: how far the bands' predicted and observed scores lie apart, on average. */
  ece: number;
  bands: Band[];
}

export const BANDS = 10;

const surprise = ({ chance, score }: Prediction): number =>
  -score * Math.log(chance) - (1 - score) * Math.log(1 - chance);

/** The chance that a right answer was given a higher prediction than a wrong one, a tie counting half. */
function areaUnderCurve(predictions: readonly Prediction[]): number | null {
  const sorted = (score: number) =>
    Float64Array.from(predictions.flatMap((p) => (p.score === score ? p.chance : []))).sort();
  const right = sorted(1);
  const wrong = sorted(0);
  let below = 0;
  let notAbove = 0;
  let total = 0;
  for (const chance of right) {
    while ((wrong[below] ?? Infinity) < chance) below++;
    while ((wrong[notAbove] ?? Infinity) <= chance) notAbove++;
    total += (below + notAbove) / 2;
  }
  return right.length > 0 && wrong.length > 0 ? total / right.length / wrong.length : null;
}

export function calibrationError(bands: readonly Band[]): number {
  const answers = sum(bands.map((band) => band.answers));
  return sum(bands.map((band) => (band.answers / answers) * Math.abs(band.predicted - band.observed)));
}

export function metricsOf(predictions: readonly Prediction[]): Metrics {
  const bands = Array.from({ length: BANDS }, (_, band) =>
    predictions.filter(({ chance }) => Math.floor(chance * BANDS) === band),
  )
    .filter((held) => held.length > 0)
    .map((held) => ({
      answers: held.length,
      predicted: mean(held.map(({ chance }) => chance)),
      observed: mean(held.map(({ score }) => score)),
    }));
  return {
    answers: predictions.length,
    auc: areaUnderCurve(predictions),
    logLoss: mean(predictions.map(surprise)),
    rmse: Math.sqrt(mean(predictions.map(({ chance, score }) => (chance - score) ** 2))),
    ece: calibrationError(bands),
    bands,
  };
}
