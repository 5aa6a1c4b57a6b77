/* Stopping early must never pay, so the questions that an attempt did not reach are scored as wrong. */
import { best, dot } from "../math";
import { latestEstimates, type Answer, type Attempt } from "./attempt";
import type { StepContext } from "./situation";
import { decide, testStep, withAnswer } from "./step";
import type { TestItem } from "./test-bank";
import { itemOf, type Test } from "./test";

/** Each step costs more than the last. A test that is still going after this many is given the rest at once. */
const MOST_STEPS = 300;

/** How hard a wrong answer would pull the estimates down. */
function pullOf(test: Test, item: TestItem, theta: readonly number[]): number {
  if (item.composite) return -item.composite.model.gradient(0, dot(item.composite.slopes, theta));
  return Math.max(
    ...test.scales.map(({ models, index }) => -(models[item.index]?.gradient(0, theta[index] ?? 0) ?? 0)),
  );
}

/** For a test whose next items cannot be told: as many as it has room for, of those that cost the most to get wrong. */
function withCostliestWrong(test: Test, attempt: Attempt, { isAvailable }: StepContext): Answer[] {
  const asked = new Set(attempt.answers.map(({ itemId }) => itemId));
  const left = new Set(
    test.pool.filter((item) => item.isKeyed && !asked.has(item.id) && (isAvailable?.(item) ?? true)),
  );
  const room = (test.stop.max_items ?? Infinity) - attempt.answers.filter(({ isSeed }) => !isSeed).length;
  let sofar = attempt;
  for (let step = 0; step < room && room <= MOST_STEPS; step++) {
    const { theta } = latestEstimates(sofar);
    const item = best(left, (candidate) => pullOf(test, candidate, theta));
    if (!item) break;
    left.delete(item);
    sofar = withAnswer(test, sofar, { itemId: item.id }, 0);
  }
  if (room <= MOST_STEPS) return sofar.answers;
  const { theta, se } = latestEstimates(attempt);
  const rest = [...left].sort((one, other) => pullOf(test, other, theta) - pullOf(test, one, theta)).slice(0, room);
  return [...attempt.answers, ...rest.map(({ id }) => ({ itemId: id, score: 0, theta, se }))];
}

/** The answers of an attempt that was cut short, and after them those of a learner who went on and got the rest wrong. */
export function withUnreached(test: Test, attempt: Attempt, { solve, exposure, isAvailable }: StepContext): Answer[] {
  if (test.stop.unreached === "ignored" || !test.pool.some(({ isKeyed }) => isKeyed)) return attempt.answers;
  const untimed = { solve, exposure, isAvailable };
  if (test.form.type === "selfhosted")
    return test.stop.max_items === undefined ? attempt.answers : withCostliestWrong(test, attempt, untimed);
  if (test.design.constraints?.shadow && !solve) return withCostliestWrong(test, attempt, untimed);

  let sofar = decide(test, attempt, untimed);
  for (let step = 0; sofar.next; step++) {
    if (step === MOST_STEPS) return withCostliestWrong(test, sofar, untimed);
    sofar = testStep(test, sofar, itemOf(test, sofar.next.itemId).isKeyed ? 0 : null, untimed);
  }
  return sofar.answers;
}
