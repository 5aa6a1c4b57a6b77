import type { Content } from ".";

/** The prompt for a teacher to read: a cloze's has a numbered line, escaped for Markdown, in place of each blank's mark. */
export function readablePrompt({ type, prompt }: Content): string {
  if (type !== "cloze") return prompt;
  return prompt.replace(/\{\{(\d+)\}\}/g, (_, number: string) => `(${number})\u00a0${"\\_".repeat(4)}`);
}
