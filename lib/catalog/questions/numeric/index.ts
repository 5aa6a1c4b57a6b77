import { z } from "zod";
import { addProblem, failsAs } from "@/lib/validation";
import { filledText, language, share, text } from "../../fields";
import { listedOnce, typedLine } from "../key-lines";
import { defineQuestion, questionFields, remarkOf, type Marked, type TypedForm } from "../question-type";
import { asFraction, isEndless, splitSign, writeNumber, type TypedNumber } from "../typed-number";
import { inEnglish } from "../words";
import { hasFigures, toFigures } from "./figures";
import { readAmount } from "./read-amount";
import { isNear, readKey, targetFields, targetText, valueOf } from "./target";
import { readUnit } from "./units";

const formats = {
  decimal: ["whole", "decimal", "scientific"],
  lowest_terms: ["whole", "lowest_terms"],
  scientific: ["scientific"],
} satisfies Record<string, TypedNumber["form"][]>;

const hasFormat = (number: TypedNumber, format: keyof typeof formats) =>
  formats[format].some((form) => form === number.form);

const fields = z.strictObject({
  type: z.literal("numeric"),
  ...targetFields,
  format: z.enum(["decimal", "lowest_terms", "scientific"]).optional(),
  /** An answer must show this many. The key rounded to them is right, as is whatever a tolerance allows. */
  significant_figures: z.int().min(1).max(12).optional(),
  unit: text.optional(),
  /** Any unit of the same quantity is taken. */
  convert_units: z.boolean().optional(),
  language: language.optional(),
  /** Tried in order when the key does not match. */
  other_answers: z
    .array(z.strictObject({ ...targetFields, credit: share, feedback: filledText.optional() }))
    .max(100)
    .optional(),
});

type Numeric = z.infer<typeof fields>;

const blankSchema = fields
  .superRefine(({ key, format }, context) => {
    const number = readKey(key);
    const isFraction = format === "lowest_terms" && typeof key === "number" && asFraction(key);
    if (typeof number === "object" && !isFraction && format && format !== "scientific" && !hasFormat(number, format))
      addProblem(context, ["key"], "key_not_in_format", { format });
  })
  .refine(({ convert_units, unit = "" }) => !convert_units || unit.includes("{{") || readUnit(unit), {
    path: ["unit"],
    ...failsAs("unit_not_convertible"),
  })
  .refine(({ format, significant_figures }) => format !== "lowest_terms" || !significant_figures, {
    path: ["significant_figures"],
    ...failsAs("figures_of_fraction"),
  });

/** The sign in a key such as "2,50 €" is its unit. */
const unitOf = ({ unit, key }: Numeric) => unit ?? (typeof key === "string" ? splitSign(key).sign : undefined);

function markValue(content: Numeric, value: number): Marked {
  const { significant_figures, language, other_answers = [] } = content;
  const isAt = (target: Parameters<typeof isNear>[1]) =>
    isNear(value, target, language) ||
    (significant_figures !== undefined &&
      isNear(value, { key: Number(toFigures(valueOf(target, language), significant_figures)) }));
  const isRight = isAt(content);
  const other = other_answers.find((answer) => (!isRight || answer.credit === 1) && isAt(answer));
  return { score: isRight ? 1 : (other?.credit ?? 0), remarks: remarkOf(other?.feedback) };
}

const wantsFraction = ({ format }: Numeric, value: number) =>
  format === "lowest_terms" || (!format && isEndless(value));

/** Of a key whose decimals go on, if a tolerance makes that right. */
const FIGURES_SHOWN = 6;

function solution(content: Numeric): string {
  const { key, format, significant_figures, language } = content;
  const value = valueOf(content, language);
  const asPower = (digits: string) => writeNumber(digits, language).replace(/e\+?/, " × 10^");
  if (format === "scientific") {
    const rounded = significant_figures ? Number(toFigures(value, significant_figures)) : value;
    return asPower(rounded.toExponential(significant_figures && significant_figures - 1));
  }
  if (significant_figures) return asPower(toFigures(value, significant_figures));
  if (typeof key === "string") return splitSign(key).bare;
  const short = Number(value.toPrecision(FIGURES_SHOWN));
  if (format !== "lowest_terms" && isEndless(value) && isNear(short, content)) return writeNumber(short, language);
  const fraction = wantsFraction(content, value) ? asFraction(value) : undefined;
  return fraction && fraction.bottom > 1 ? `${fraction.top}/${fraction.bottom}` : writeNumber(value, language);
}

function form(content: Numeric): TypedForm {
  const { format, significant_figures: figures, convert_units: takesOtherUnits } = content;
  const instructions = [
    format && inEnglish(`invalid.not_${format}`),
    figures && inEnglish("invalid.wrong_figures", { figures }),
    takesOtherUnits && inEnglish("input.any_unit"),
  ];
  const instruction = instructions.filter(Boolean).join(" ") || undefined;
  return { kind: "typed", unit: unitOf(content), format, figures, takesOtherUnits, instruction };
}

export const numericBlank = defineQuestion(blankSchema, {
  defaults: { key: "" },
  plainFields: ["key", "unit", "format"],
  valueFields: ["key"],
  form,
  mark(content, response) {
    const { format, significant_figures: figures } = content;
    const typed = typeof response === "string" ? response : "";
    const number = readAmount(typed, { ...content, unit: unitOf(content) });
    if ("invalid" in number) return number;
    if (format && !hasFormat(number, format)) return { invalid: `not_${format}` };
    const marked = markValue(content, number.value);
    if (number.otherValue !== undefined && (markValue(content, number.otherValue).score ?? 0) > (marked.score ?? 0))
      return { invalid: typed.includes("%") && !unitOf(content) ? "doubtful_percent" : "doubtful_number" };
    return figures && !hasFigures(number.digits, figures) ? { invalid: "wrong_figures", values: { figures } } : marked;
  },
  solution,
  keyLines: (content) =>
    listedOnce([
      typedLine(targetText(content, content.unit, content.language)),
      ...(content.other_answers ?? []).map((other) =>
        typedLine(targetText(other, content.unit, content.language), other.credit, other.feedback),
      ),
    ]),
  faults(content, isVariant) {
    const { key, language, other_answers = [], tolerance, relative_tolerance, significant_figures } = content;
    const keys = [key, ...other_answers.map((other) => other.key)];
    const unclear = keys.findIndex((each) => typeof readKey(each, language) !== "object");
    if (unclear >= 0) return [[unclear === 0 ? "key" : `other_answers[${unclear - 1}].key`, "ambiguous_key"]];
    const cannotBeTyped =
      typeof key === "number" && isEndless(key) && !(wantsFraction(content, key) && asFraction(key));
    const isExact = !tolerance && !relative_tolerance && !significant_figures;
    return isVariant && cannotBeTyped && isExact ? [["key", "key_needs_tolerance"]] : [];
  },
});

export const numeric = defineQuestion(blankSchema.safeExtend(questionFields), numericBlank);
