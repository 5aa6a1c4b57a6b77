import { z } from "zod";
import { failsAs } from "@/lib/validation";
import { filledText } from "../../fields";
import { checkOptions, lettered, optionsSchema, selection } from "../options";
import { defineQuestion, type Categories } from "../question-type";
import { inEnglish } from "../words";

const option = optionsSchema.element.extend({
  /** In place of its position: for options that share a category, or that have none, like "Does not apply". */
  category: z.union([z.int().min(0), z.literal("none")], { error: 'must be a whole number or "none"' }).optional(),
});

interface Scored {
  options: Pick<z.infer<typeof option>, "category">[];
  reversed?: boolean;
}

function ratingCategories({ options, reversed }: Scored): Categories {
  const given = options.map(({ category }, at) => (category === "none" ? null : (category ?? at)));
  const count = 1 + Math.max(...given.map((category) => category ?? 0));
  return {
    count,
    byOption: given.map((category) => (reversed && category !== null ? count - 1 - category : category)),
  };
}

const schema = z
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
    { path: ["options"], ...failsAs("categories_missing") },
  );

const AGREEMENT = ["strongly_disagree", "disagree", "neutral", "agree", "strongly_agree"] as const;

/** It has no right answer: its score is the category of the option chosen. */
export const rating = defineQuestion(schema, {
  defaults: { options: lettered(AGREEMENT.map((step) => inEnglish(`agreement.${step}`))) },
  markedBy: "scale",
  form: ({ options }) => ({
    kind: "choice" as const,
    multiple: false,
    options: options.map(({ id, text }) => ({ id, text })),
  }),
  mark(content, response) {
    const chosen = selection(content.options, response);
    if (chosen?.size !== 1) return { invalid: "choose_one" };
    const { byOption, count } = ratingCategories(content);
    const category = byOption[content.options.findIndex(({ id }) => chosen.has(id))] ?? null;
    return { score: category === null ? null : category / (count - 1) };
  },
  solution: () => [],
  keyLines: ({ options, reversed }) =>
    options.map(({ text }, at) => ({ label: String(reversed ? options.length - at : at + 1), text })),
  categories: ratingCategories,
});
