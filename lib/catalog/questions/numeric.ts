import { z } from "zod";
import { text } from "../fields";
import { questionFields, type QuestionType } from "./question-type";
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

export const numericSchema = z
  .strictObject({
    type: z.literal("numeric"),
    ...questionFields,
    key: z.union([z.number(), text], { error: KEY_RULE }),
    /** The largest difference from the key that is still right. */
    tolerance: z.number().min(0).optional(),
    format: z.enum(["decimal", "lowest_terms"]).optional(),
    unit: text.optional(),
  })
  .superRefine(({ key, format }, context) => {
    const number = readKey(key);
    if (!number) context.addIssue({ code: "custom", path: ["key"], message: KEY_RULE });
    else if (format && !hasFormat(number, format)) {
      context.addIssue({ code: "custom", path: ["key"], message: `must itself be in the format "${format}"` });
    }
  });

/** Relative slack for binary rounding, so that 0.3 lies within 0.1 of 0.4. */
const ROUNDING = 1e-13;

export const numeric: QuestionType<z.infer<typeof numericSchema>> = {
  form: ({ unit, format }) => ({ kind: "typed", unit, instruction: format && formats[format].instruction }),
  mark({ key, tolerance = 0, format, unit }, response) {
    const typed = typeof response === "string" ? response.trim() : "";
    const number = readNumber(unit && typed.endsWith(unit) ? typed.slice(0, -unit.length) : typed);
    if (number === "ambiguous")
      return { retry: "That comma could mean two things. Use a point for decimals, or leave it out." };
    if (!number) return { retry: "Type a number, such as 12, -0.5 or 3/4." };
    if (format && !hasFormat(number, format)) return { retry: formats[format].instruction };
    const expected = readKey(key)?.value ?? NaN;
    return {
      score: Math.abs(number.value - expected) <= tolerance + ROUNDING * (Math.abs(expected) + tolerance) ? 1 : 0,
    };
  },
  solution: ({ key }) => String(key),
};
