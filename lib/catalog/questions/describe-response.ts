import { questionType, type QuestionContent } from "./index";
import type { FormOption } from "./question-type";

const textOf = (options: readonly FormOption[], id: string | undefined) =>
  options.find((option) => option.id === id)?.text ?? "–";

/** A typed answer stays as it was typed when it stands among Markdown. */
function asCode(typed: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...(typed.match(/`+/g) ?? []).map((run) => run.length)));
  return `${fence} ${typed.replace(/\s+/g, " ")} ${fence}`;
}

/** Each entry of a stored response in words: as Markdown for a page, and as it was written for a table. */
export function describeEntries(content: QuestionContent, entries: string[]): { markdown: string; text: string }[] {
  const form = questionType(content).form(content);
  const same = (text: string) => ({ markdown: text, text });
  switch (form.kind) {
    case "cloze":
      return form.blanks.map((blank, at) => {
        const entry = entries[at]?.trim() ?? "";
        if (blank.kind === "select") return same(textOf(blank.options, entry));
        return entry ? { markdown: asCode(entry), text: entry } : same("–");
      });
    case "matching":
      return form.rows.map((row, at) => same(`${row} → ${textOf(form.options, entries[at])}`));
    case "ordering":
      return entries.map((id) => same(textOf(form.options, id)));
    default:
      return "options" in form ? form.options.flatMap(({ id, text }) => (entries.includes(id) ? same(text) : [])) : [];
  }
}
