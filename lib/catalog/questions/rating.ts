import { z } from "zod";
import { filledText } from "../fields";
import { checkOptions, optionsSchema, selection } from "./options";
import type { QuestionType } from "./question-type";

export const ratingSchema = z
  .strictObject({
    type: z.literal("rating"),
    prompt: filledText,
    /** From the lowest category to the highest, or with `reversed` the other way. */
    options: optionsSchema,
    reversed: z.boolean().optional(),
  })
  .superRefine(checkOptions);

/** It has no right answer: its score is the place of the option chosen. */
export const rating: QuestionType<z.infer<typeof ratingSchema>> = {
  form: ({ options }) => ({ kind: "choice", multiple: false, options }),
  mark({ options, reversed }, response) {
    const chosen = selection(options, response);
    if (chosen?.size !== 1) return { retry: "Choose one answer." };
    const place = options.findIndex(({ id }) => chosen.has(id)) / (options.length - 1);
    return { score: reversed ? 1 - place : place };
  },
  solution: () => [],
};
