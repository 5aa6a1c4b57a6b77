import { z } from "zod";
import { cachedBy } from "@/lib/engine/math";
import { addProblem } from "@/lib/validation";
import { isLongDecimal } from "../../algebra/same-value";
import { tokensOf } from "../../algebra/tokens";
import { allNodes, lettersIn, orInvalid, sidesOf } from "../../algebra/tree";
import { filledText, hasPlaceholder, language, share } from "../../fields";
import { listedOnce, typedLine } from "../key-lines";
import { defineQuestion, questionFields, type Fault } from "../question-type";
import { describeInvalid, inEnglish } from "../words";
import { formFault, markStatement, readStatement, type ReadQuestion } from "./mark";

const fields = z.strictObject({
  type: z.literal("expression"),
  /** An expression, an equation or an inequality, in plain notation or TeX. */
  key: filledText,
  form: z.enum(["any", "expanded", "factored", "simplified"]).optional(),
  /** Every letter stands for a positive number, so that the root of x² is x. */
  positive: z.boolean().optional(),
  language: language.optional(),
  /** Tried in order when the key does not match. */
  other_answers: z
    .array(z.strictObject({ key: filledText, credit: share, feedback: filledText.optional() }))
    .max(20)
    .optional(),
});

type Expression = z.infer<typeof fields> & { prompt?: string };

const keysOf = ({ key, other_answers = [] }: Expression) => [
  { path: ["key"], key },
  ...other_answers.map((other, at) => ({ path: ["other_answers", at, "key"], key: other.key })),
];

const blankSchema = fields.superRefine((content, context) => {
  for (const { path, key } of keysOf(content)) {
    if (key.trim() === "" || hasPlaceholder(key)) continue;
    // What a comma means may wait for the course's language.
    const read = orInvalid(() => readStatement(key, { language: content.language ?? "en" }, content));
    if ("invalid" in read) addProblem(context, path, "unreadable_key", { reason: reasonFor(read) });
  }
});

const reasonFor = (...verdict: Parameters<typeof describeInvalid>) => describeInvalid(...verdict).replace(/\.$/, "");

/** Those of the prompt's formulas too, so that the list does not tell which are in the key. */
function lettersOf(content: Expression): string[] {
  const formulas = content.prompt?.match(/\$[^$]{1,200}\$/g) ?? [];
  const texts = [...keysOf(content).map(({ key }) => key), ...formulas];
  const tokens = texts.flatMap((text) => {
    const read = orInvalid(() => tokensOf(text, { language: content.language }));
    return "invalid" in read ? [] : read;
  });
  return [...new Set(tokens.flatMap(({ kind, text }) => (kind === "letter" ? text : [])))].sort();
}

const formAskedBy = ({ form }: Expression) => (form === "any" ? undefined : form);

const readQuestion = cachedBy((content: Expression): ReadQuestion => {
  const { positive, language, other_answers = [] } = content;
  const read = (key: string) => readStatement(key, { language }, { positive });
  return {
    key: read(content.key),
    others: other_answers.map((other) => ({ ...other, key: read(other.key) })),
    form: formAskedBy(content),
    letters: lettersOf(content),
    positive,
    language,
  };
});

export const expressionBlank = defineQuestion(blankSchema, {
  defaults: { key: "" },
  plainFields: ["key", "form"],
  mathFields: ["key"],
  form(content) {
    const form = formAskedBy(content);
    const instruction = form && inEnglish(`input.write_${form}`);
    return { kind: "expression" as const, letters: lettersOf(content), language: content.language, form, instruction };
  },
  mark(content, response) {
    const question = orInvalid(() => readQuestion(content));
    if ("invalid" in question) return { invalid: "question_unfinished" };
    return orInvalid(() => markStatement(question, typeof response === "string" ? response : ""));
  },
  solution: ({ key }) => key,
  keyLines: ({ key, other_answers = [] }) =>
    listedOnce([typedLine(key), ...other_answers.map((other) => typedLine(other.key, other.credit, other.feedback))]),
  faults(content, isVariant): Fault[] {
    const question = orInvalid(() => readQuestion(content));
    if ("invalid" in question) return [["key", "unreadable_key", { reason: reasonFor(question) }]];
    const { key, form, letters, language } = question;
    if (isVariant && allNodes(...sidesOf(key)).some(isLongDecimal)) return [["key", "key_not_exact"]];
    if (form && formFault(key, form, key)) return [["key", "key_not_in_form", { form }]];
    const asAnswer = orInvalid(() => readStatement(content.key, { letters, language }, question));
    const isReadAlike =
      !("invalid" in asAnswer) && lettersIn(...sidesOf(asAnswer)).join() === lettersIn(...sidesOf(key)).join();
    return isReadAlike ? [] : [["key", "key_read_two_ways"]];
  },
});

export const expression = defineQuestion(blankSchema.safeExtend(questionFields), expressionBlank);
