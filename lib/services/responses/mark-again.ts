import type { Course } from "@/lib/catalog/course";
import { isQuestion, questionType, type QuestionContent } from "@/lib/catalog/questions";
import { carryResponse, shownOf } from "@/lib/catalog/questions/carry-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { contentAsAsked, contentAsCarried } from "@/lib/catalog/variables/asked";
import type { StoredResponse } from "./response";

/**
 * An answer's mark by the key in `now`, if it can be marked by a key. `isSameQuestion` is false if the learner was shown
 * other words, so that only the author can say whether the new key applies. `response` is in the ids of `content`.
 */
export function markAgain(
  itemId: string,
  { entered, variantValues }: Pick<StoredResponse, "entered" | "variantValues">,
  then: Course,
  now: Course,
): { mark: number; isSameQuestion: boolean; content: QuestionContent; response: LearnerResponse } | undefined {
  const before = contentAsAsked(then, itemId, { variantValues });
  const content = contentAsCarried(now, itemId, { variantValues });
  if (entered === undefined || !isQuestion(before) || !isQuestion(content) || content.type !== before.type)
    return undefined;
  const carried = carryResponse(before, content, entered);
  if (carried === undefined) return undefined;
  const marking = questionType(content).mark(content, carried);
  if ("invalid" in marking || marking.score === null) return undefined;
  return { mark: marking.score, isSameQuestion: shownOf(before) === shownOf(content), content, response: carried };
}
