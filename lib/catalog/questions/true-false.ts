import { z } from "zod";
import { questionFields, type QuestionType } from "./question-type";
import { singleChoice } from "./single-choice";

export const trueFalseSchema = z.strictObject({ type: z.literal("true_false"), ...questionFields, key: z.boolean() });

const options = [
  { id: "true", text: "True" },
  { id: "false", text: "False" },
];

export const trueFalse: QuestionType<z.infer<typeof trueFalseSchema>> = {
  form: () => ({ kind: "choice", multiple: false, options }),
  mark: ({ key }, response) => singleChoice.mark({ options, key: String(key) }, response),
  solution: ({ key }) => [String(key)],
};
