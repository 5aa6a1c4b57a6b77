import { z } from "zod";
import { checkOptions, optionsSchema, selection } from "./options";
import { questionFields, type QuestionType } from "./question-type";

export const multipleChoiceSchema = z
  .strictObject({
    type: z.literal("multiple_choice"),
    ...questionFields,
    options: optionsSchema,
    key: z.array(z.string()).min(1),
  })
  .superRefine(checkOptions);

export const multipleChoice: QuestionType<z.infer<typeof multipleChoiceSchema>> = {
  form: ({ options }) => ({ kind: "choice", multiple: true, options }),
  /** The share of right options chosen, less the share of wrong ones, so that ticking every box earns nothing. */
  mark({ options, key }, response) {
    const chosen = selection(options, response);
    if (!chosen) return { retry: "Choose at least one answer." };
    const right = new Set(key);
    const hits = [...chosen].filter((id) => right.has(id)).length;
    const penalty = (chosen.size - hits) / Math.max(1, options.length - right.size);
    return { score: Math.max(0, hits / right.size - penalty) };
  },
  solution: ({ key }) => key,
};
