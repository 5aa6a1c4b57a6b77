import { z } from "zod";
import { filledText, language, share } from "../../fields";
import { listedOnce, typedLine } from "../key-lines";
import { defineQuestion, questionFields, remarkOf, type TypedForm } from "../question-type";
import { compareText, matchesText, withoutWildcards } from "../typed-text";

const blankSchema = z.strictObject({
  type: z.literal("short_text"),
  /** The accepted answers; the first is shown as the right one. */
  key: z.array(filledText).min(1),
  case_sensitive: z.boolean().optional(),
  /** Spacing, punctuation and the spelling of numbers must be the key's. */
  exact: z.boolean().optional(),
  /** A `*` in an answer stands for any text, and `\*` for an asterisk. */
  wildcards: z.boolean().optional(),
  language: language.optional(),
  /** The first that matches gives its feedback, and its credit unless the key matches too. */
  other_answers: z
    .array(z.strictObject({ key: filledText, credit: share, feedback: filledText.optional() }))
    .max(100)
    .optional(),
});

export const shortTextBlank = defineQuestion(blankSchema, {
  defaults: { key: [""] },
  form: (): TypedForm => ({ kind: "typed" }),
  mark(content, response) {
    if (typeof response !== "string" || response.trim() === "") return { invalid: "nothing_typed" };
    const matches = (accepted: string) => matchesText(accepted, response, content);
    const isRight = content.key.some(matches);
    const other = content.other_answers?.find(({ key, credit }) => (!isRight || credit === 1) && matches(key));
    const isDoubtful = !isRight && content.key.some((key) => compareText(key, response, content) === "doubtful");
    if (isDoubtful && !other) return { invalid: "doubtful_number" };
    return { score: isRight ? 1 : (other?.credit ?? 0), remarks: remarkOf(other?.feedback) };
  },
  solution: ({ key: [first = ""], wildcards }) => (wildcards ? withoutWildcards(first) : first),
  keyLines: ({ key, other_answers = [] }) =>
    listedOnce([
      ...key.map((accepted) => typedLine(accepted)),
      ...other_answers.map((other) => typedLine(other.key, key.includes(other.key) ? 1 : other.credit, other.feedback)),
    ]),
});

export const shortText = defineQuestion(blankSchema.extend(questionFields), shortTextBlank);
