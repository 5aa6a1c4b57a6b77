import { clamp } from "../math";

/** Scores for reporting: `mean + sd * theta`, rounded to a multiple of `step`, and then kept from `min` to `max`. */
export interface ReportedScale {
  mean: number;
  sd: number;
  step?: number;
  min?: number;
  max?: number;
}

/** Without the error of binary fractions, by which 0.1 times 3 is not 0.3. */
const tidy = (value: number) => Number(value.toPrecision(13));

/** A half rounds up. */
export function scaleScore(theta: number, { mean, sd, step, min = -Infinity, max = Infinity }: ReportedScale): number {
  const exact = mean + sd * theta;
  return clamp(step ? tidy(Math.round(tidy(exact / step)) * step) + 0 : exact, min, max);
}
