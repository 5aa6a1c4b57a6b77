import type { LearningEvent } from "@/lib/engine/learning/events";

export type Scored = Pick<LearningEvent, "score" | "fractionCompleted">;

/** Each hint takes this share off the score that the learner model sees, down to the least. */
const HINT_COST = 0.25;
const LEAST_WITH_HINTS = 0.5;

/** What an event holds of an answer's mark. Open text has none until an author gives it. */
export function scoreAfterHints(mark: number | undefined, hintsShown: number): Scored {
  const unaided = Math.max(LEAST_WITH_HINTS, 1 - HINT_COST * hintsShown);
  return { score: mark && mark * unaided, fractionCompleted: hintsShown > 0 ? unaided : undefined };
}
