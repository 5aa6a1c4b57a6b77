import { questionType, type QuestionContent } from "./index";
import { authorsWords } from "./key-lines";
import type { EntryWords } from "./question-type";

/** Each entry of a stored response in words. */
export function describeEntries(content: QuestionContent, entries: string[]): EntryWords[] {
  const type = questionType(content);
  if (type.describe) return type.describe(content, entries);
  const { options = [] } = type.form(content);
  return options.filter(({ id }) => entries.includes(id)).map(({ text }) => authorsWords(text));
}
