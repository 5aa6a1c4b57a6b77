import { contentSchema, questionType } from "@/lib/catalog/questions";

export function marking(content, response) {
  const question = contentSchema.parse({ prompt: "?", ...content });
  return questionType(question).mark(question, response);
}

/** The score, or the code with which the response is turned back. */
export function verdict(content, response) {
  const marked = marking(content, response);
  return "invalid" in marked ? marked.invalid : marked.score;
}
