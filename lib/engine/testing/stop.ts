import { mean } from "../math";
import { latestEstimates, type Attempt, type StopReason } from "./attempt";
import { classify } from "./classify";
import { informs, responsesOn } from "./measure";
import type { Scale, Test } from "./test";

/** Why nothing more need be asked for a scale; empty while something is. */
export function scaleDone(test: Test, scale: Scale, attempt: Attempt): StopReason[] {
  const { index, limits } = scale;
  const { plateau, theta_change, classify: rule, combine } = test.stop;
  const answers = attempt.answers.filter((answer) => informs(test, scale, answer));
  if (answers.length >= (limits.max_items ?? Infinity)) return ["max_items"];
  if (answers.length < (limits.min_items ?? 1)) return [];

  const { theta: thetas, se: errors } = latestEstimates(attempt);
  const theta = thetas[index] ?? 0;
  const se = errors[index] ?? Infinity;
  const maxSe = limits.max_se ?? test.stop.max_se;
  const outcomes: [StopReason, boolean][] = [];
  if (maxSe !== undefined) outcomes.push(["max_se", se <= maxSe]);
  if (plateau) {
    const recent = answers.slice(-plateau.items).map((answer) => answer.se[index] ?? 0);
    outcomes.push([
      "plateau",
      recent.length === plateau.items && recent.every((value) => Math.abs(value - mean(recent)) <= plateau.tolerance),
    ]);
  }
  if (theta_change !== undefined) {
    // Two estimates held at the same end of the range have not settled.
    const isHeld = test.scorer.range.includes(theta);
    outcomes.push([
      "theta_change",
      !isHeld && Math.abs(theta - (answers.at(-2)?.theta[index] ?? Infinity)) < theta_change,
    ]);
  }
  if (rule) {
    const responses = rule.type === "sprt" ? responsesOn(test, scale, answers) : [];
    outcomes.push(["classified", classify({ theta, se }, responses, test.design.report?.cuts ?? [], rule).isClear]);
  }
  const met = outcomes.filter(([, holds]) => holds).map(([reason]) => reason);
  return combine === "and" && met.length < outcomes.length ? [] : met;
}

/** Whether fewer items have been answered than `stop.min_items`, or than `otherwise` if that is not set. */
export function isTooShort(test: Test, { answers }: Pick<Attempt, "answers">, otherwise = 0): boolean {
  const seedsCount = test.design.constraints?.seeding?.counted;
  const answered = answers.filter(({ score, isSeed }) => score !== null && (!isSeed || seedsCount)).length;
  return answered < (test.stop.min_items ?? otherwise);
}

/** The reasons that hold once the test is long enough and may be left: the rules on precision, and a user's own. */
export function earlyReasons(test: Test, attempt: Attempt): StopReason[] {
  if (isTooShort(test, attempt, 1)) return [];
  const own = test.hooks.stop?.(attempt);
  const byScale = test.scales.map((scale) => scaleDone(test, scale, attempt));
  const isDone = test.stop.scales === "or" || byScale.every((reasons) => reasons.length > 0);
  return [...new Set([...(isDone ? byScale.flat() : []), ...(own ? [own] : [])])];
}

/** Whether an attempt ended before any rule of its design had ended it. */
export const endsEarly = (reasons: readonly StopReason[] = []): boolean =>
  reasons.length > 0 && reasons.every((reason) => reason === "time" || reason === "abandoned");
