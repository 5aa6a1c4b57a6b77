import { addAt, dampedCholesky, inner, solve } from "../calibration/algebra";
import { dot } from "../math";
import type { Loaded } from "./latent";
import { finiteOrNull } from "./moments";

/** Below 0, and mean squares above 1, are answers less likely than the model expects. */
export interface PersonFit {
  /** Drasgow, Levine and Williams (1985); mirt's Zh. */
  lz: number | null;
  /** The same, allowing for the ability being estimated from these answers, so that it is near N(0, 1) (Snijders, 2001). */
  lz_star: number | null;
  infit: number | null;
  outfit: number | null;
  misfit: boolean;
}

/** One person in a hundred is below it by chance; in a short test, two or so. */
const MISFIT = -2.326;
/** mirt's floor, which keeps one surprising answer from deciding the outfit. */
const LEAST_VARIANCE = 10 ** -2.5;
/** With less than this share of its variance left, the log likelihood says nothing that the estimate does not. */
const LEAST_LEFT = 1e-6;

export function personFit(answers: readonly (Loaded & { category: number })[], theta: readonly number[]): PersonFit {
  const size = theta.length;
  const gradient = new Float64Array(size);
  const covariance = new Float64Array(size);
  const information = new Float64Array(size * size);
  let surplus = 0;
  let variance = 0;
  const squares = { residual: 0, expected: 0, ratio: 0 };

  for (const { slopes, model, category } of answers) {
    const ability = dot(slopes, theta);
    const logs = model.logProbabilities(ability);
    const mean = { log: 0, logSquared: 0, score: 0, scoreSquared: 0, logByGradient: 0, gradientSquared: 0 };
    logs.forEach((log, k) => {
      const p = Math.exp(log);
      const slope = model.gradient(k, ability);
      mean.log += p * log;
      mean.logSquared += p * log * log;
      mean.score += p * k;
      mean.scoreSquared += p * k * k;
      mean.logByGradient += p * log * slope;
      mean.gradientSquared += p * slope * slope;
    });
    surplus += (logs[category] ?? 0) - mean.log;
    variance += mean.logSquared - mean.log ** 2;
    const spread = Math.max(LEAST_VARIANCE, mean.scoreSquared - mean.score ** 2);
    squares.residual += (category - mean.score) ** 2;
    squares.expected += spread;
    squares.ratio += (category - mean.score) ** 2 / spread;
    slopes.forEach((slope, row) => {
      addAt(gradient, row, slope * model.gradient(category, ability));
      addAt(covariance, row, slope * mean.logByGradient);
      slopes.forEach((other, column) => addAt(information, row * size + column, slope * other * mean.gradientSquared));
    });
  }

  // The part of the log likelihood that goes with its own gradient is taken out (Sinharay, 2016).
  const regression = solve(dampedCholesky(information, size), covariance.slice());
  const left = variance - inner(regression, covariance);
  const corrected =
    left > LEAST_LEFT * variance ? finiteOrNull((surplus - inner(regression, gradient)) / Math.sqrt(left)) : null;
  return {
    lz: finiteOrNull(surplus / Math.sqrt(variance)),
    lz_star: corrected,
    infit: finiteOrNull(squares.residual / squares.expected),
    outfit: finiteOrNull(squares.ratio / answers.length),
    misfit: corrected !== null && corrected < MISFIT,
  };
}
