import { z } from "zod";
import { filledText, text } from "../fields";

/** The fields that every question has. Their texts are Markdown with TeX. */
export const questionFields = {
  prompt: filledText,
  hints: z.array(filledText).optional(),
  explanation: text.optional(),
};

/** What a learner sends: the ids of the chosen options, or the typed text. */
export const responseSchema = z.union([z.array(text.max(100)).max(100), text.max(2000)]);
export type LearnerResponse = z.infer<typeof responseSchema>;

/** How to take an answer. It never holds the key. */
export type AnswerForm =
  | { kind: "choice"; multiple: boolean; options: { id: string; text: string }[] }
  | { kind: "typed"; unit?: string; instruction?: string };

/** A score from 0 to 1; or, for a response that cannot be marked, what to do instead. That costs the learner nothing. */
export type Marking = { score: number } | { retry: string };

export interface QuestionType<Content> {
  form(content: Content): AnswerForm;
  mark(content: Content, response: LearnerResponse): Marking;
  /** A response that earns full marks, to show as the right answer. */
  solution(content: Content): LearnerResponse;
}
