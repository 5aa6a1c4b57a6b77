import { questionType, type QuestionContent } from "./index";
import type { AnswerForm, FormOption, LearnerResponse } from "./question-type";

/** For each option of `from`, the one of `to` that it is: that with its text or, if it was reworded, with its id. */
export function counterparts<To extends FormOption>(
  from: readonly FormOption[],
  to: readonly To[],
): (To | undefined)[] {
  const [found, free]: [(To | undefined)[], Set<To>] = [from.map(() => undefined), new Set(to)];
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

function carriedEntries(from: AnswerForm, to: AnswerForm, entries: string[]): (string | undefined)[] {
  if (from.kind === "cloze" && to.kind === "cloze")
    return entries.flatMap((entry, at) => {
      const [before, after] = [from.blanks[at], to.blanks[at]];
      return before && before.kind === after?.kind ? carriedEntries(before, after, [entry]) : undefined;
    });
  if (!("options" in from && "options" in to)) return entries;
  const options = counterparts(from.options, to.options);
  const ids = entries.map((id) => id && options[from.options.findIndex((option) => option.id === id)]?.id);
  if (from.kind !== "matching" || to.kind !== "matching") return ids;
  const rowsOf = ({ rows }: typeof from) => byPlace(rows.map((text) => ({ text })));
  return counterparts(rowsOf(to), rowsOf(from)).map((row) => row && ids[Number(row.id)]);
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
