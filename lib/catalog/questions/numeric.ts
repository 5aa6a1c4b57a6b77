import { z } from "zod";
import { filledText, share, text } from "../fields";
import { questionFields, remarkOf, type BlankForm, type QuestionType } from "./question-type";
import { readNumber, type TypedNumber } from "./typed-number";

const formats = {
  decimal: { instruction: "Write your answer as a decimal.", accepts: ["whole", "decimal"] },
  lowest_terms: {
    instruction: "Write a whole number or a fraction in lowest terms.",
    accepts: ["whole", "lowest_terms"],
  },
} satisfies Record<string, { instruction: string; accepts: TypedNumber["form"][] }>;

const hasFormat = (number: TypedNumber, format: keyof typeof formats) =>
  formats[format].accepts.some((form) => form === number.form);

function readKey(key: number | string): TypedNumber | undefined {
  if (typeof key === "number") return { value: key, form: Number.isInteger(key) ? "whole" : "decimal" };
  const number = readNumber(key);
  return number === "ambiguous" ? undefined : number;
}

const KEY_RULE = 'must be a number, or a fraction in quotes such as "2/3"';

const target = {
  key: z.union([z.number(), text], { error: KEY_RULE }).refine((key) => readKey(key) !== undefined, KEY_RULE),
  /** The largest difference from the key that is still right. */
  tolerance: z.number().min(0).optional(),
};

const fields = {
  type: z.literal("numeric"),
  ...target,
  format: z.enum(["decimal", "lowest_terms"]).optional(),
  unit: text.optional(),
  /** Tried in order when the key does not match. */
  other_answers: z
    .array(z.strictObject({ ...target, credit: share, feedback: filledText.optional() }))
    .max(100)
    .optional(),
};

type Numeric = z.infer<z.ZodObject<typeof fields>>;

function checkFormat({ key, format }: Numeric, context: z.RefinementCtx) {
  const number = readKey(key);
  if (number && format && !hasFormat(number, format))
    context.addIssue({ code: "custom", path: ["key"], message: `must itself be in the format "${format}"` });
}

export const numericBlankSchema = z.strictObject(fields).superRefine(checkFormat);
export const numericSchema = numericBlankSchema.safeExtend(questionFields);

/** Relative slack for binary rounding, so that 0.3 lies within 0.1 of 0.4. */
const ROUNDING = 1e-13;

export function isNear(value: number, { key, tolerance = 0 }: Pick<Numeric, "key" | "tolerance">): boolean {
  const expected = readKey(key)?.value ?? NaN;
  return Math.abs(value - expected) <= tolerance + ROUNDING * (Math.abs(expected) + tolerance);
}

export const numeric: QuestionType<Numeric, BlankForm> = {
  form: ({ unit, format }) => ({ kind: "typed", unit, instruction: format && formats[format].instruction }),
  mark(content, response) {
    const { format, unit, other_answers = [] } = content;
    const typed = typeof response === "string" ? response.trim() : "";
    const number = readNumber(unit && typed.endsWith(unit) ? typed.slice(0, -unit.length) : typed);
    if (number === "ambiguous")
      return { retry: "That comma could mean two things. Use a point for decimals, or leave it out." };
    if (!number) return { retry: "Type a number, such as 12, -0.5 or 3/4." };
    if (format && !hasFormat(number, format)) return { retry: formats[format].instruction };
    const isRight = isNear(number.value, content);
    const other = other_answers.find((answer) => (!isRight || answer.credit === 1) && isNear(number.value, answer));
    return { score: isRight ? 1 : (other?.credit ?? 0), remarks: remarkOf(other?.feedback) };
  },
  solution: ({ key }) => String(key),
};
