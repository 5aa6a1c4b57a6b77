/* The engine's steps, for callers who may have an item's category where the engine has a share of its top score. */
import { cachedBy } from "@/lib/engine/math";
import { seededRandom } from "@/lib/engine/random";
import { plausibleValueSampler } from "@/lib/engine/scales/plausible-values";
import type { UsedPrior } from "@/lib/engine/scales/population";
import type { Attempt } from "@/lib/engine/testing/attempt";
import * as results from "@/lib/engine/testing/result";
import * as resuming from "@/lib/engine/testing/resume";
import * as stepping from "@/lib/engine/testing/step";
import { categoriesOf } from "@/lib/engine/testing/test-bank";
import { itemOf, type Test } from "@/lib/engine/testing/test";
import { priorOf } from "./create-test";

/** A `category` counts from 0. A `score` is a share of the top category, so 1 is always the top. Null is no answer. */
export type Answer = { category: number | null; score?: never } | { score: number | null; category?: never };

export type Scored = { itemId: string } & Answer;

export interface TestResult extends results.TestResult {
  prior: UsedPrior;
}

type StepContext = Parameters<typeof stepping.testStep>[3];

function scoreOf(
  test: Test,
  itemId: string,
  answer: { category?: number | null; score?: number | null },
): number | null {
  const { category, score } = answer;
  if (category === undefined) {
    if (score === null || (score !== undefined && score >= 0 && score <= 1)) return score;
    throw new RangeError(`A score is from 0 to 1, not ${String(score)}. Pass an item's category as { category }.`);
  }
  if (score !== undefined) throw new RangeError(`The answer to "${itemId}" has both a category and a score`);
  if (category === null) return null;
  const top = categoriesOf(itemOf(test, itemId)) - 1;
  if (Number.isInteger(category) && category >= 0 && category <= top) return category / top;
  throw new RangeError(`The categories of "${itemId}" are the whole numbers from 0 to ${top}, not ${category}`);
}

const withScores = (test: Test, answers: readonly Scored[]) =>
  answers.map((answer) => ({ itemId: answer.itemId, score: scoreOf(test, answer.itemId, answer) }));

/** Takes the answer to `attempt.next`: `{ category }`, or a score from 0 to 1, or null for none. */
export function testStep(test: Test, attempt: Attempt, answer: Answer | number | null, context?: StepContext): Attempt {
  const given = typeof answer === "object" && answer !== null ? answer : { score: answer };
  return stepping.testStep(test, attempt, attempt.next ? scoreOf(test, attempt.next.itemId, given) : null, context);
}

/** Where an attempt with this seed stands after these answers. */
export const resumeAttempt = (test: Test, seed: string, answers: readonly Scored[], context?: StepContext): Attempt =>
  resuming.resumeAttempt(test, seed, withScores(test, answers), context);

export const resultOf = (...given: Parameters<typeof results.resultOf>): TestResult => ({
  ...results.resultOf(...given),
  prior: priorOf(given[0]),
});

/** The result of these answers, whichever items they are to. */
export const score = (test: Test, answers: readonly Scored[]): TestResult =>
  resultOf(test, resuming.attemptWith(test, "", withScores(test, answers)));

const samplerOf = cachedBy(plausibleValueSampler);

/** Draws from the posterior of one person's ability, each with a number for every scale. Give each person a seed of their own. */
export const plausibleValues = (
  test: Test,
  answers: readonly Scored[],
  { count, seed }: { count: number; seed: string },
): number[][] => samplerOf(test)(withScores(test, answers), count, seededRandom(seed));
