import { z } from "zod";
import { filledText } from "../fields";
import { questionFields, scoreOfParts, type QuestionType } from "./question-type";

export const orderingSchema = z.strictObject({
  type: z.literal("ordering"),
  ...questionFields,
  /** The texts in their right order. */
  key: z.array(filledText).min(2).max(100),
  /** Offered with the others, and to be left out. */
  distractors: z.array(filledText).max(100).optional(),
  all_or_nothing: z.boolean().optional(),
});

type Ordering = z.infer<typeof orderingSchema>;

const optionsOf = ({ key, distractors = [] }: Ordering) =>
  [...key, ...distractors].map((text, at) => ({ id: String(at + 1), text }));

export const ordering: QuestionType<Ordering> = {
  form: (content) => ({ kind: "ordering", options: optionsOf(content), length: content.key.length, shuffle: true }),
  /** The share of places that are right. Texts are compared, so a word that is there twice fits either place. */
  mark(content, response) {
    const texts = new Map(optionsOf(content).map(({ id, text }) => [id, text]));
    const given = Array.isArray(response) ? response : [];
    const used = given.filter(Boolean);
    if (used.length === 0 || given.length > content.key.length) return { retry: "Put them in order." };
    if (new Set(used).size < used.length || !used.every((id) => texts.has(id))) return { retry: "Use each once." };
    const parts = content.key.map((text, at) => Number(texts.get(given[at] ?? "") === text));
    return scoreOfParts(parts, content.all_or_nothing);
  },
  solution: ({ key }) => key.map((_, at) => String(at + 1)),
};
