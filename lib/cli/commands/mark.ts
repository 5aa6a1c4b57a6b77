import { z } from "zod";
import { language } from "@/lib/catalog/fields";
import { contentSchema, isQuestion, questionType } from "@/lib/catalog/questions";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import { describeInvalid } from "@/lib/catalog/questions/words";
import { describeValues, publishingProblems } from "@/lib/catalog/variables/try-variants";
import {
  carryValues,
  drawValues,
  hasVariables,
  inLanguage,
  withValues,
  type VariantValues,
} from "@/lib/catalog/variables/variant";
import { describeProblem, problem, within, type Problem, type Values } from "@/lib/errors";
import { check, parseInput, withoutNulls } from "@/lib/validation";
import { loadJson } from "../files";
import { print, table } from "../output";

export interface MarkOptions {
  json?: boolean;
  language?: string;
  seed: string;
}

/** JSON has numbers and booleans, where a learner would send their text. */
const looseResponse = z.union([
  responseSchema,
  z.number().transform(String),
  z.boolean().transform((is) => [String(is)]),
]);

const entrySchema = z.object({
  content: contentSchema,
  response: looseResponse,
  language: language.optional(),
  /** Of the variables that are drawn. Without them, they are drawn from the seed. */
  values: z.record(z.string(), z.union([z.number(), z.string()])).optional(),
});

interface Mark {
  score: number | null;
  code?: string;
  message?: string;
  /** What the message's placeholders stand for, such as the `place` of what could not be read. */
  details?: Values;
  parts?: number[];
  feedback?: string[];
  values?: VariantValues;
}

const notValid = (problems: readonly Problem[]): Mark => ({
  score: null,
  code: problems.every(({ path }) => path.startsWith("response")) ? "invalid_response" : "invalid_question",
  message: problems.map(describeProblem).join("; "),
});

function markEntry(entry: unknown, options: MarkOptions): Mark {
  const checked = check(entrySchema, withoutNulls(entry));
  if (!checked.ok) return notValid(checked.problems);
  const { response, values: given } = checked.value;
  const template = inLanguage(checked.value.content, checked.value.language ?? options.language);
  if (!isQuestion(template)) return notValid([problem("content", "not_a_question")]);
  // A key that is not in its own form marks well enough: it is only unfit to be shown.
  const problems = publishingProblems(template, undefined).filter(({ code }) => code !== "key_not_in_form");
  if (problems.length > 0) return notValid(within("content", problems));

  let content = template;
  let values: VariantValues | undefined;
  if (hasVariables(template)) {
    values = given ? carryValues(template, given) : drawValues(template, options.seed);
    if (!values) return notValid([problem("values", "values_do_not_fit")]);
    content = withValues(template, values);
  }
  const marking = questionType(content).mark(content, response);
  if ("invalid" in marking)
    return { score: null, code: marking.invalid, message: describeInvalid(marking), details: marking.values, values };
  const { score, parts, remarks = [] } = marking;
  const feedback = remarks.length > 0 ? remarks.map(({ text }) => text) : undefined;
  return { score, code: score === null ? "not_marked_by_key" : undefined, parts, feedback, values };
}

export function mark(path: string, options: MarkOptions): void {
  parseInput(z.object({ language: language.optional() }), options, "The options");
  const entries = parseInput(z.array(z.unknown()), loadJson(path), path);
  const marks = entries.map((entry) => markEntry(entry, options));
  print(options, { marks }, () =>
    table(
      ["Entry", "Score", "Notes"],
      marks.map(({ score, code, message, feedback = [], values }, at) => [
        String(at + 1),
        score === null ? "none" : String(Number(score.toFixed(3))),
        [message ?? code, ...feedback, values && describeValues(values)].filter(Boolean).join(" "),
      ]),
    ),
  );
}
