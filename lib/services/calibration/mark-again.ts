import type { Course } from "@/lib/catalog/course";
import { questionType, type QuestionContent } from "@/lib/catalog/questions";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { cachedBy } from "@/lib/engine/math";

export interface StoredAnswer {
  /** Null for an answer that another program marked. */
  response: LearnerResponse | null;
  mark: number;
  /** The version that it was given on. */
  versionId: string | null;
}

/** All that a learner is shown before answering. */
const shownOf = cachedBy((content: QuestionContent) =>
  JSON.stringify([content.prompt, questionType(content).form(content)]),
);

/**
 * An answer's mark by the key in `now`, if it can be marked by a key. `isSameQuestion` is false if the learner was shown
 * other words, so that only the author can say whether the new key applies.
 */
export function markAgain(
  itemId: string,
  { response }: Pick<StoredAnswer, "response">,
  then: Course,
  now: Course,
): { mark: number; isSameQuestion: boolean; content: QuestionContent } | undefined {
  const [before, content] = [then, now].map(({ items }) => items.get(itemId)?.content);
  if (response === null || !before || !content || before.type === "theory" || content.type !== before.type)
    return undefined;
  const marking = questionType(content).mark(content, response);
  if ("retry" in marking || marking.score === null) return undefined;
  return { mark: marking.score, isSameQuestion: shownOf(before) === shownOf(content), content };
}
