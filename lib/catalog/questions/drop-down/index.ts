import { z } from "zod";
import { checkOptions, listed } from "../options";
import { defineQuestion, questionFields } from "../question-type";
import { oneOfFields, oneOfRules } from "../single-choice";

const blankSchema = z.strictObject({ type: z.literal("drop_down"), ...oneOfFields }).superRefine(checkOptions);

export const dropDownBlank = defineQuestion(blankSchema, {
  ...oneOfRules,
  form: (content) => ({ kind: "select" as const, ...listed(content) }),
});

export const dropDown = defineQuestion(blankSchema.safeExtend(questionFields), dropDownBlank);
