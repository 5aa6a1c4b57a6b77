import type { Course } from "@/lib/catalog/course";
import { isQuestion, questionType, type QuestionContent } from "@/lib/catalog/questions";
import { carryResponse, shownOf } from "@/lib/catalog/questions/carry-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";

export interface StoredAnswer {
  /** Null for an answer that another program marked. */
  response: LearnerResponse | null;
  mark: number;
  /** The version that it was given on. */
  versionId: string | null;
}

/**
 * An answer's mark by the key in `now`, if it can be marked by a key. `isSameQuestion` is false if the learner was shown
 * other words, so that only the author can say whether the new key applies. `response` is in the ids of `content`.
 */
export function markAgain(
  itemId: string,
  { response }: Pick<StoredAnswer, "response">,
  then: Course,
  now: Course,
): { mark: number; isSameQuestion: boolean; content: QuestionContent; response: LearnerResponse } | undefined {
  const [before, content] = [then, now].map(({ items }) => items.get(itemId)?.content);
  if (response === null || !isQuestion(before) || !isQuestion(content) || content.type !== before.type)
    return undefined;
  const carried = carryResponse(before, content, response);
  if (carried === undefined) return undefined;
  const marking = questionType(content).mark(content, carried);
  if ("invalid" in marking || marking.score === null) return undefined;
  return { mark: marking.score, isSameQuestion: shownOf(before) === shownOf(content), content, response: carried };
}
