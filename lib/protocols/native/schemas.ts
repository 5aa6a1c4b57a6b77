/* The shapes that several operations share. */
import { z } from "zod";
import { share, text } from "@/lib/catalog/fields";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import { hasScore } from "@/lib/engine/testing/result";
import { learnerId } from "@/lib/services/accounts/learner-id";
import type { Report } from "@/lib/services/testing/results";
import type { ClientAnswer } from "@/lib/services/testing/score-answer";
import { snakeCased } from "./snake-case";

export const time = z.string().meta({ format: "date-time" });
export const html = z.string().describe("Sanitised HTML. Formulas need KaTeX's style sheet.");
export const userId = learnerId.describe(
  "Your id for the learner, in any 1 to 255 characters, or the id of a person who learns in the browser.",
);

export const flag = z.stringbool({ error: "must be true or false" }).optional();
export const fileName = text.min(1).max(200).default("file").describe("For messages, and as a hint of the format.");

const textView = z.object({ html, spoken: z.string().describe("Plain text, with formulas in words.") });

const blank = z.object({
  kind: z
    .string()
    .describe(
      "choice, select, typed, expression, matching, ordering, cloze, slider, number_line, picture_places, picture_labels, flashcard or open.",
    ),
  options: z.array(textView.extend({ id: z.string() })).optional(),
  unit: z.string().optional(),
  instruction: z.string().optional(),
  letters: z.array(z.string()).optional().describe("Those that an expression is likely to need."),
});

export const itemView = z.object({
  item_id: z.string(),
  title: z.string().optional().describe("Only a theory card's."),
  prompt: html.optional().describe("Sanitised HTML; absent if the item has no content."),
  answer: blank
    .extend({
      multiple: z.boolean().optional(),
      rows: z.array(textView).optional(),
      length: z.number().optional(),
      ticks: z
        .array(z.object({ value: z.string(), label: z.string().optional() }))
        .optional()
        .describe("Of a number line. Answer with a `value`, or with an interval such as `[-2, 3)` or `(2, inf)`."),
      is_interval: z.boolean().optional(),
      figure: html.optional(),
      areas: z
        .array(z.object({ x: z.number(), y: z.number(), width: z.number().optional(), height: z.number().optional() }))
        .optional()
        .describe("Where on the figure each option or row is, in per cent."),
      blanks: z.array(blank).optional(),
      in_prompt: z.array(z.number()).optional().describe("The blanks for which the prompt has a `data-blank` element."),
      ...z.object({ min: z.number(), max: z.number(), step: z.number(), back: html }).partial().shape,
    })
    .optional()
    .describe("How to take an answer; absent on a theory card."),
});

const response = responseSchema.describe(
  "The typed text; or a list: the ids of the chosen options, or an entry for each row, place or blank.",
);

export const feedback = z.object({
  mark: z.number().optional().describe("From 0 to 1. Absent after a skip, or until an author marks the answer."),
  solution: z.union([z.array(z.string()), z.string()]).describe("A response that earns full marks."),
  parts: z.array(z.number()).optional(),
  remarks: z.array(z.object({ html, option_id: z.string().optional(), blank: z.number().optional() })).optional(),
  explanation: html.optional(),
  comment: z.string().optional(),
});

const score = z.object({
  id: z.string(),
  name: z.string(),
  theta: z.number().nullable(),
  se: z.number().nullable(),
  score: z.number().nullable().describe("On the design's reporting scale, as is `error`."),
  error: z.number().nullable(),
  items: z.number(),
  unreached: z.int().optional().describe("How many questions were not reached, and count as wrong."),
  flag: z
    .enum(["extreme", "at_bound", "no_root", "no_answers", "incomplete"])
    .optional()
    .describe(
      "With `no_answers` there is no score: in an attempt the four figures are null, and elsewhere the prior's.",
    ),
  level: z.object({ label: z.string(), is_clear: z.boolean() }).optional(),
});

export const estimate = { theta: z.number().optional().describe("On the first scale."), se: z.number().optional() };

const marks = z.object({
  earned: z.number(),
  possible: z.number().describe("The points of the whole form, reached or not."),
  percent: z.number(),
  passed: z.boolean().optional().describe("Absent with no pass mark, and while it depends on unmarked answers."),
  unmarked: z.int().optional().describe("How many written answers wait for a marker, if any. They earn nothing yet."),
});

export const result = z.object({
  ...estimate,
  marks: marks.optional().describe("Of a fixed form of questions with right answers."),
  scores: z.array(score),
  subscores: z.array(score),
});

export const resultOfReport = ({ marks: given, scores, subscores }: Report): z.input<typeof result> => ({
  ...snakeCased({ theta: scores[0]?.theta, se: scores[0]?.se, scores, subscores }),
  marks: given && marks.parse(given),
});

const NO_SCORE = { theta: null, se: null, score: null, error: null };

/** The same for a finished attempt, where the prior would pass for a score of someone who answered nothing. */
export function finalResultOf(report: Report): z.input<typeof result> {
  const { theta, se, scores, subscores, ...rest } = resultOfReport(report);
  const scored = (scale: z.input<typeof score>) => (hasScore(scale) ? scale : { ...scale, ...NO_SCORE });
  const overall = scores[0] && hasScore(scores[0]) ? { theta, se } : {};
  return { ...overall, ...rest, scores: scores.map(scored), subscores: subscores.map(scored) };
}

const answerFields = z.object({
  response: response.optional(),
  score: share.optional().describe("Your own mark, in place of a response."),
  skip: z.literal(true).optional().describe("A skipped question is wrong; a skipped rating is left out."),
});

/** The fields of `shape`, and exactly one way of answering. */
export const withAnswer = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z
    .strictObject({ ...shape, ...answerFields.shape })
    .refine(
      (given) => Object.keys(answerFields.shape).filter((name) => name in given).length === 1,
      "must have one of response, score and skip",
    );

export function clientAnswer({ response, score }: z.infer<typeof answerFields>): ClientAnswer {
  return response !== undefined ? { response } : score !== undefined ? { score } : { skip: true };
}
