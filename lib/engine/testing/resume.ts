import type { Attempt } from "./attempt";
import type { StepContext } from "./situation";
import { beginAttempt, decide, startingEstimates, testStep, withAnswer } from "./step";
import { itemOf, type Test } from "./test";

/** A score from 0 to 1, or null for an item that was passed over. */
export interface Scored {
  itemId: string;
  score: number | null;
}

/** The attempt after these answers, whichever items they are to, with nothing decided about what follows. */
export function attemptWith(test: Test, seed: string, answers: readonly Scored[]): Attempt {
  return answers.reduce(
    (attempt: Attempt, { itemId, score }) =>
      withAnswer(test, attempt, { itemId, isSeed: test.seeds.includes(itemOf(test, itemId)) || undefined }, score),
    { seed, start: startingEstimates(test, seed), answers: [] },
  );
}

/**
 * Where an attempt with this seed stands after these answers, for a caller that keeps no attempt. A test that goes item
 * by item takes any answers, in the order given. One with a route through it takes those on its route, and no others.
 */
export function resumeAttempt(
  test: Test,
  seed: string,
  answers: readonly Scored[],
  context: StepContext = {},
): Attempt {
  const scores = new Map(answers.map(({ itemId, score }) => [itemId, score]));
  if (scores.size < answers.length) throw new RangeError("An item is answered twice");
  if (["adaptive", "fixed", "survey"].includes(test.form.type))
    return decide(test, attemptWith(test, seed, answers), context);
  let attempt = beginAttempt(test, seed, context);
  while (attempt.next && scores.has(attempt.next.itemId))
    attempt = testStep(test, attempt, scores.get(attempt.next.itemId) ?? null, context);
  return attempt;
}
