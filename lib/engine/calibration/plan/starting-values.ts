import { clamp, logit, sum } from "../../math";
import type { Parameter } from "../model/part";
import type { Density } from "../model/priors";
import { modelTraits, type ItemPlan } from "./item-plan";
import { expansion } from "./prox";
import type { Setting } from "./setting";

/** In logits for an SD of ability. A slope this steep is a step on any usual grid. */
export const STEEPEST = 25;
export const FARTHEST = 200;

/** A parameter that starts within its range and its prior's support. */
export function parameter(
  start: number,
  isFree: boolean,
  range: readonly [number, number],
  prior?: Density,
  sharedAs?: string,
): Parameter {
  if (!isFree) return { start, isFree, low: start, high: start };
  const [from = -Infinity, to = Infinity] = prior?.support ?? [];
  const low = Math.max(range[0], from + 1e-9);
  const high = Math.min(range[1], to - 1e-9);
  const isInside = !prior || (start > from + 1e-3 && start < to - 1e-3);
  return { start: clamp(isInside ? start : prior.centre, low, high), isFree, low, high, prior, sharedAs };
}

/** The intercepts that give the item's shares of answers, among people of this mean and variance in logits. */
export function interceptsFor({ counts, model }: ItemPlan, guessing: number, mean: number, variance: number): number[] {
  const soft = counts.map((count) => count + Math.min(0.5, (sum(counts) || 1) / 10));
  return soft.slice(1).map((count, j) => {
    if (modelTraits[model].family === "partialCredit") return Math.log(count / (soft[j] ?? 1)) - mean;
    const share = sum(soft.slice(j + 1)) / sum(soft);
    return logit(Math.max(share / 4, (share - guessing) / (1 - guessing))) * expansion(variance) - mean;
  });
}

/** Moves those that are free and not `settled`, as little as will do, until each is beyond the one before in this direction. */
export function putInOrder(locations: readonly Parameter[], direction: number, settled: readonly Parameter[]): void {
  for (const [list, sign] of [
    [locations, direction],
    [locations.toReversed(), -direction],
  ] as const) {
    list.forEach((own, j) => {
      const least = (list[j - 1]?.start ?? -sign * Infinity) + sign * 1e-3;
      if (own.isFree && !settled.includes(own) && sign * own.start < sign * least)
        own.start = clamp(least, own.low, own.high);
    });
  }
}

/** Half an answer in each empty category, from someone of unknown ability. */
export function halfAnswers({ counts, problems }: ItemPlan, { grid, mean, sd }: Setting): Float64Array | undefined {
  if (!problems.includes("empty_category")) return undefined;
  const density = Array.from(grid.logRule, (log, q) =>
    Math.exp(log - 0.5 * sum(grid.theta.map((values) => (((values[q] ?? 0) - mean) / sd) ** 2))),
  );
  const total = sum(density) || 1;
  return Float64Array.from(counts.flatMap((count) => density.map((value) => (count > 0 ? 0 : value / (2 * total)))));
}
