import { z } from "zod";
import { checkOptions, choiceFields, listed, selection } from "./options";
import { questionFields, remarkOf, type BlankForm, type QuestionType } from "./question-type";

const fields = { ...choiceFields, key: z.string() };

export const singleChoiceSchema = z
  .strictObject({ type: z.literal("single_choice"), ...questionFields, ...fields })
  .superRefine(checkOptions);

export const dropDownBlankSchema = z
  .strictObject({ type: z.literal("drop_down"), ...fields })
  .superRefine(checkOptions);
export const dropDownSchema = dropDownBlankSchema.safeExtend(questionFields);

type OneOf = z.infer<z.ZodObject<typeof fields>>;

export const singleChoice: QuestionType<OneOf> = {
  form: (content) => ({ kind: "choice", multiple: false, ...listed(content) }),
  mark({ options, key }, response) {
    const chosen = selection(options, response);
    const option = options.find(({ id }) => chosen?.size === 1 && chosen.has(id));
    if (!option) return { retry: "Choose one answer." };
    const score = option.id === key ? 1 : Math.max(0, option.credit ?? 0);
    return { score, remarks: remarkOf(option.feedback, option.id) };
  },
  solution: ({ key }) => [key],
};

export const dropDown: QuestionType<OneOf, BlankForm> = {
  ...singleChoice,
  form: (content) => ({ kind: "select", ...listed(content) }),
};
