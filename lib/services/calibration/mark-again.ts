import type { Course } from "@/lib/catalog/course";
import { questionType, type QuestionContent } from "@/lib/catalog/questions";
import { carryResponse } from "@/lib/catalog/questions/carry-response";
import type { AnswerForm, LearnerResponse } from "@/lib/catalog/questions/question-type";
import { cachedBy } from "@/lib/engine/math";

export interface StoredAnswer {
  /** Null for an answer that another program marked. */
  response: LearnerResponse | null;
  mark: number;
  /** The version that it was given on. */
  versionId: string | null;
}

/** Without ids, which learners do not see, or an order that is shuffled or does not matter. */
function asShown(form: AnswerForm): unknown {
  if (form.kind === "cloze") return form.blanks.map(asShown);
  if (!("options" in form)) return form;
  const texts = form.options.map(({ text }) => text);
  const options = "shuffle" in form && form.shuffle ? texts.sort() : texts;
  return { ...form, options, rows: "rows" in form && form.rows.toSorted() };
}

/** All that a learner is shown before answering. */
const shownOf = cachedBy((content: QuestionContent) =>
  JSON.stringify([content.prompt, asShown(questionType(content).form(content))]),
);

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
  if (response === null || !before || !content || before.type === "theory" || content.type !== before.type)
    return undefined;
  const carried = carryResponse(before, content, response);
  if (carried === undefined) return undefined;
  const marking = questionType(content).mark(content, carried);
  if ("retry" in marking || marking.score === null) return undefined;
  return { mark: marking.score, isSameQuestion: shownOf(before) === shownOf(content), content, response: carried };
}
