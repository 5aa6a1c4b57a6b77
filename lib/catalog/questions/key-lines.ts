import type { EntryWords, KeyLine } from "./question-type";

export const typedLine = (text: string, credit = 1, feedback?: string): KeyLine => ({
  text,
  isTyped: true,
  credit,
  feedback,
});

export const distractorLines = (texts: readonly string[] = []): KeyLine[] => texts.map((text) => ({ text, credit: 0 }));

/** A right answer that has feedback is listed once. */
export const listedOnce = (lines: KeyLine[]): KeyLine[] => [
  ...new Map(lines.map((line) => [line.text, line])).values(),
];

/** Stands for an entry that was left empty. */
export const NO_ENTRY = "–";

export const authorsWords = (text: string): EntryWords => ({ markdown: text, text });

/** A typed answer stays as it was typed when it stands among Markdown. */
export function typedWords(typed: string): EntryWords {
  const fence = "`".repeat(1 + Math.max(0, ...(typed.match(/`+/g) ?? []).map((run) => run.length)));
  return { markdown: `${fence} ${typed.replace(/\s+/g, " ")} ${fence}`, text: typed };
}
