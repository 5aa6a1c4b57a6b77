import { z } from "zod";
import { checkOptions, optionsSchema, selection } from "./options";
import { questionFields, type QuestionType } from "./question-type";

export const singleChoiceSchema = z
  .strictObject({ type: z.literal("single_choice"), ...questionFields, options: optionsSchema, key: z.string() })
  .superRefine(checkOptions);

export const singleChoice: QuestionType<z.infer<typeof singleChoiceSchema>> = {
  form: ({ options }) => ({ kind: "choice", multiple: false, options }),
  mark({ options, key }, response) {
    const chosen = selection(options, response);
    return chosen?.size === 1 ? { score: chosen.has(key) ? 1 : 0 } : { retry: "Choose one answer." };
  },
  solution: ({ key }) => [key],
};
