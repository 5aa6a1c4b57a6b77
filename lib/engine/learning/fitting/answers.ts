import { isQuestion, type Bank, type Question } from "../../bank";
import { TYPICAL_ANSWER_MS, type LearningEvent } from "../events";

/** One learner's events, in the order in which they happened. */
export type History = readonly LearningEvent[];

export interface Answer {
  question: Question;
  score: number;
  /** The moment that it is predicted for. How long it took is not known in advance, so a typical time stands in. */
  at: number;
}

/** Nothing for an event that the model does not predict. */
export function answerIn({ type, itemId, score, at, timeSpentMs }: LearningEvent, bank: Bank): Answer | undefined {
  const question = bank.items.get(itemId);
  if (!question || !isQuestion(question) || type !== "attempt" || score === undefined) return undefined;
  return { question, score, at: timeSpentMs === undefined ? at : at - timeSpentMs + TYPICAL_ANSWER_MS };
}
