import type { Answer, Attempt } from "./attempt";
import { updateEstimates } from "./measure";
import type { Test } from "./test";

/** The attempt with another score on one answer, and the estimates that follow. The items that were asked stay. */
export function rescoreAttempt(test: Test, attempt: Attempt, at: number, score: number | null): Attempt {
  const answers: Answer[] = attempt.answers.slice(0, at);
  for (const [offset, given] of attempt.answers.slice(at).entries()) {
    const before = answers.at(-1) ?? attempt.start;
    const answer = { ...given, score: offset === 0 ? score : given.score };
    answers.push(answer);
    Object.assign(answer, updateEstimates(test, answers, before));
  }
  return { ...attempt, answers };
}
