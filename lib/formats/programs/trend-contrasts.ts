/* flexMIRT writes the intercepts of a nominal item as a line and sine waves (Thissen, Cai and Bock, 2010). */
import { sum } from "@/lib/engine/math";

const wave = (j: number, k: number, steps: number) => Math.sin((Math.PI * j * k) / steps);

/** The intercept of each step: that of its category, less that of the one before. */
export function stepsFromTrend(gammas: readonly number[]): number[] {
  const intercept = (k: number) => sum(gammas.map((gamma, j) => gamma * (j === 0 ? k : wave(j, k, gammas.length))));
  return gammas.map((_, k) => intercept(k + 1) - intercept(k));
}

export function trendFromSteps(steps: readonly number[]): number[] {
  const line = sum(steps) / steps.length;
  const left = steps.map((_, k) => sum(steps.slice(0, k)) - k * line);
  return steps.map((_, j) =>
    j === 0 ? line : (2 / steps.length) * sum(left.map((value, k) => value * wave(j, k, steps.length))),
  );
}
