import { z } from "zod";
import { filledText } from "../../fields";
import { authorsWords, distractorLines } from "../key-lines";
import { optionText } from "../options";
import { defineQuestion, questionFields, scoreOfParts } from "../question-type";

const schema = z.strictObject({
  type: z.literal("ordering"),
  ...questionFields,
  /** The texts in their right order. */
  key: z.array(filledText).min(2).max(100),
  /** Offered with the others, and to be left out. */
  distractors: z.array(filledText).max(100).optional(),
  all_or_nothing: z.boolean().optional(),
});

type Ordering = z.infer<typeof schema>;

const optionsOf = ({ key, distractors = [] }: Ordering) =>
  [...key, ...distractors].map((text, at) => ({ id: String(at + 1), text }));

export const ordering = defineQuestion(schema, {
  defaults: { key: ["", ""] },
  plainFields: [],
  form: (content) => ({
    kind: "ordering" as const,
    options: optionsOf(content),
    length: content.key.length,
    shuffle: true,
  }),
  /** The share of places that are right. Texts are compared, so a word that is there twice fits either place. */
  mark(content, response) {
    const texts = new Map(optionsOf(content).map(({ id, text }) => [id, text]));
    const given = Array.isArray(response) ? response : [];
    const used = given.filter(Boolean);
    if (used.length === 0 || given.length > content.key.length) return { invalid: "not_ordered" };
    if (new Set(used).size < used.length || !used.every((id) => texts.has(id))) return { invalid: "used_twice" };
    const parts = content.key.map((text, at) => Number(texts.get(given[at] ?? "") === text));
    return scoreOfParts(parts, content.all_or_nothing);
  },
  solution: ({ key }) => key.map((_, at) => String(at + 1)),
  keyLines: ({ key, distractors }) => [
    ...key.map((text, at) => ({ label: `${at + 1}.`, text, credit: 1 })),
    ...distractorLines(distractors),
  ],
  describe: (content, entries) => entries.map((id) => authorsWords(optionText(optionsOf(content), id))),
});
