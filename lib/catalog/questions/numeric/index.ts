import { z } from "zod";
import { filledText, share, text } from "../../fields";
import { listedOnce, typedLine } from "../key-lines";
import { defineQuestion, questionFields, remarkOf, type TypedForm } from "../question-type";
import { readNumber, type TypedNumber } from "../typed-number";
import { inEnglish } from "../words";

const formats = {
  decimal: ["whole", "decimal"],
  lowest_terms: ["whole", "lowest_terms"],
} satisfies Record<string, TypedNumber["form"][]>;

const hasFormat = (number: TypedNumber, format: keyof typeof formats) =>
  formats[format].some((form) => form === number.form);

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

const blankSchema = z.strictObject(fields).superRefine(checkFormat);

/** Relative slack for binary rounding, so that 0.3 lies within 0.1 of 0.4. */
const ROUNDING = 1e-13;

export function isNear(value: number, { key, tolerance = 0 }: Pick<Numeric, "key" | "tolerance">): boolean {
  const expected = readKey(key)?.value ?? NaN;
  return Math.abs(value - expected) <= tolerance + ROUNDING * (Math.abs(expected) + tolerance);
}

/** A tolerance this wide is how other programs' "any other answer" is kept. */
const ANY_NUMBER = 1e100;

export function targetText({ key, tolerance }: Pick<Numeric, "key" | "tolerance">, unit = ""): string {
  if (tolerance && tolerance > ANY_NUMBER) return inEnglish("key.any_number");
  return `${key}${tolerance ? ` ± ${tolerance}` : ""} ${unit}`.trim();
}

export const numericBlank = defineQuestion(blankSchema, {
  defaults: { key: "" },
  plainFields: ["key", "unit", "format"],
  form: ({ unit, format }): TypedForm => ({
    kind: "typed",
    unit,
    format,
    instruction: format && inEnglish(`invalid.not_${format}`),
  }),
  mark(content, response) {
    const { format, unit, other_answers = [] } = content;
    const typed = typeof response === "string" ? response.trim() : "";
    const number = readNumber(unit && typed.endsWith(unit) ? typed.slice(0, -unit.length) : typed);
    if (number === "ambiguous") return { invalid: "ambiguous_comma" };
    if (!number) return { invalid: "not_a_number" };
    if (format && !hasFormat(number, format)) return { invalid: `not_${format}` };
    const isRight = isNear(number.value, content);
    const other = other_answers.find((answer) => (!isRight || answer.credit === 1) && isNear(number.value, answer));
    return { score: isRight ? 1 : (other?.credit ?? 0), remarks: remarkOf(other?.feedback) };
  },
  solution: ({ key }) => String(key),
  keyLines: (content) =>
    listedOnce([
      typedLine(targetText(content, content.unit)),
      ...(content.other_answers ?? []).map((other) =>
        typedLine(targetText(other, content.unit), other.credit, other.feedback),
      ),
    ]),
});

export const numeric = defineQuestion(blankSchema.safeExtend(questionFields), numericBlank);
