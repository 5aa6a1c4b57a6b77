import type { Course } from "@/lib/catalog/course";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { isQuestion, markedBy, questionType } from "@/lib/catalog/questions";
import { contentAsAsked } from "@/lib/catalog/variables/asked";
import { invalidInput } from "@/lib/errors";
import type { Version } from "../catalogs/versions";
import { markShown, playableItem, refusalOf, turnedBack, variantInAttempt } from "../questions/present";

/** What an API client says of an item: a response as it was shown, one of the author's options, its own score, or a skip. */
export type ClientAnswer =
  { response: LearnerResponse } | { optionId: string } | { score: number | null } | { skip: true };

/**
 * A question that is skipped or runs out of time is wrong, or skipping the hard ones would pay. A rating is missing,
 * as is a flashcard, which a test never scores.
 */
export function scoreForNoAnswer({ items }: Course, itemId: string): number | null {
  const marker = markedBy(items.get(itemId)?.content);
  return marker === "scale" || marker === "learner" ? null : 0;
}

/** The score, and the response as it is stored. `path` is where a response that cannot be marked was given. */
export function scoreAnswer(
  version: Version,
  { itemId, attemptId, path = "response" }: { itemId: string; attemptId: string; path?: string },
  answer: ClientAnswer,
): { score: number | null; response?: LearnerResponse } {
  if ("score" in answer) return { score: answer.score };
  if ("skip" in answer) return { score: scoreForNoAnswer(version, itemId) };
  const refusal = (message: string) => invalidInput("The request", [{ path, message }]);
  const content = contentAsAsked(version, itemId, variantInAttempt(version, itemId, attemptId));
  if (!isQuestion(content)) throw refusal("cannot be marked, as the item has no content; send a score");
  const marking =
    "optionId" in answer
      ? { ...questionType(content).mark(content, [answer.optionId]), response: [answer.optionId] }
      : markShown(playableItem(version, itemId, attemptId), answer.response);
  if ("invalid" in marking) throw refusalOf(turnedBack(marking), path);
  if ("retry" in marking) throw refusalOf(marking, path);
  return { score: markedBy(content) === "learner" ? null : marking.score, response: marking.response };
}
