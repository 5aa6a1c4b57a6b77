import { cachedBy } from "@/lib/engine/math";
import { questionType, type QuestionContent } from "./index";
import type { AnswerForm, FormOption, LearnerResponse } from "./question-type";

/** For each option of `from`, the one of `to` that it is: that with its text or, if it was reworded, with its id. */
export function counterparts<To extends FormOption>(
  from: readonly FormOption[],
  to: readonly To[],
): (To | undefined)[] {
  const found: (To | undefined)[] = from.map(() => undefined);
  const free = new Set(to);
  for (const fields of [["text", "id"], ["text"], ["id"]] as const)
    for (const [at, option] of from.entries()) {
      const own = (found[at] ??= [...free].find((other) => fields.every((field) => other[field] === option[field])));
      if (own) free.delete(own);
    }
  return found;
}

/** Options or rows that are known only by their places. */
export const byPlace = (list: readonly { text: string }[]): FormOption[] =>
  list.map(({ text }, at) => ({ id: String(at), text }));

const rowsByPlace = (rows: readonly string[]) => byPlace(rows.map((text) => ({ text })));

function carriedEntries(from: AnswerForm, to: AnswerForm, entries: string[]): (string | undefined)[] {
  if (from.blanks && to.blanks)
    return entries.flatMap((entry, at) => {
      const before = from.blanks?.[at];
      const after = to.blanks?.[at];
      return before && before.kind === after?.kind ? carriedEntries(before, after, [entry]) : undefined;
    });
  const offered = from.options;
  if (!offered || !to.options) return entries;
  const options = counterparts(offered, to.options);
  const ids = entries.map((id) => id && options[offered.findIndex((option) => option.id === id)]?.id);
  if (!from.rows || !to.rows) return ids;
  return counterparts(rowsByPlace(to.rows), rowsByPlace(from.rows)).map((row) => row && ids[Number(row.id)]);
}

/**
 * A response to `before` in the ids and rows of `after`. Those of an ordering or a matching are places in its key, so
 * they move when it is corrected. Nothing if what was chosen is gone, or a row was never shown.
 */
export function carryResponse(
  before: QuestionContent,
  after: QuestionContent,
  response: LearnerResponse,
): LearnerResponse | undefined {
  if (!Array.isArray(response)) return response;
  const entries = carriedEntries(questionType(before).form(before), questionType(after).form(after), response);
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

/** Without ids, which learners do not see, or an order that is shuffled or does not matter. */
function asShown(form: AnswerForm): unknown {
  const texts = form.options?.map(({ text }) => text);
  return {
    ...form,
    options: form.shuffle ? texts?.sort() : texts,
    rows: form.rows?.toSorted(),
    blanks: form.blanks?.map(asShown),
    back: undefined,
  };
}

/** All that a learner is shown before answering, as a text to compare. */
export const shownOf = cachedBy((content: QuestionContent) =>
  JSON.stringify([content.prompt, asShown(questionType(content).form(content))]),
);
