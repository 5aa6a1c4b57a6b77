import { z } from "zod";
import { filledText } from "../fields";
import { checkOptions, optionsSchema, selection } from "./options";
import type { QuestionType } from "./question-type";

const option = optionsSchema.element.extend({
  /** In place of its position: for options that share a category, or that have none, like "Does not apply". */
  category: z.union([z.int().min(0), z.literal("none")], { error: 'must be a whole number or "none"' }).optional(),
});

interface Scored {
  options: Pick<z.infer<typeof option>, "category">[];
  reversed?: boolean;
}

/** Each option's category from 0, or null; and how many categories there are. */
export function ratingCategories({ options, reversed }: Scored): { byOption: (number | null)[]; count: number } {
  const given = options.map(({ category }, at) => (category === "none" ? null : (category ?? at)));
  const count = 1 + Math.max(...given.map((category) => category ?? 0));
  return {
    count,
    byOption: given.map((category) => (reversed && category !== null ? count - 1 - category : category)),
  };
}

export const ratingSchema = z
  .strictObject({
    type: z.literal("rating"),
    prompt: filledText,
    /** From the lowest category to the highest, or with `reversed` the other way. */
    options: z.array(option).min(2).max(100),
    reversed: z.boolean().optional(),
  })
  .superRefine(checkOptions)
  .refine(
    (content) => {
      const { byOption, count } = ratingCategories(content);
      return (
        byOption.length < 2 || (count > 1 && new Set(byOption.filter((category) => category !== null)).size === count)
      );
    },
    { path: ["options"], error: "must have at least two categories, counted from 0 with none left out" },
  );

/** It has no right answer: its score is the category of the option chosen. */
export const rating: QuestionType<z.infer<typeof ratingSchema>> = {
  form: ({ options }) => ({ kind: "choice", multiple: false, options: options.map(({ id, text }) => ({ id, text })) }),
  mark(content, response) {
    const chosen = selection(content.options, response);
    if (chosen?.size !== 1) return { retry: "Choose one answer." };
    const { byOption, count } = ratingCategories(content);
    const category = byOption[content.options.findIndex(({ id }) => chosen.has(id))] ?? null;
    return { score: category === null ? null : category / (count - 1) };
  },
  solution: () => [],
};
