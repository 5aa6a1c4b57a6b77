import { z } from "zod";
import { filledText } from "../fields";
import { multipleChoice, multipleChoiceSchema } from "./multiple-choice";
import { numeric, numericSchema } from "./numeric";
import type { QuestionType } from "./question-type";
import { rating, ratingSchema } from "./rating";
import { shortText, shortTextSchema } from "./short-text";
import { singleChoice, singleChoiceSchema } from "./single-choice";

export const contentSchema = z.discriminatedUnion("type", [
  singleChoiceSchema,
  multipleChoiceSchema,
  numericSchema,
  shortTextSchema,
  ratingSchema,
  z.strictObject({ type: z.literal("theory"), prompt: filledText }),
]);

export type Content = z.infer<typeof contentSchema>;
export type QuestionContent = Exclude<Content, { type: "theory" }>;

const questionTypes: { [Content in QuestionContent as Content["type"]]: QuestionType<Content> } = {
  single_choice: singleChoice,
  multiple_choice: multipleChoice,
  numeric,
  short_text: shortText,
  rating,
};

/** The handler for a question. Its methods are to be given that same question. */
export const questionType = (content: QuestionContent): QuestionType<QuestionContent> => questionTypes[content.type];

/** Each Markdown text of an item, with the path of its field. */
export function markdownOf(content: Content): [string, string][] {
  const texts: [string, string][] = [["prompt", content.prompt]];
  if ("options" in content) content.options.forEach(({ text }, at) => texts.push([`options[${at}].text`, text]));
  if ("hints" in content) content.hints?.forEach((hint, at) => texts.push([`hints[${at}]`, hint]));
  if ("explanation" in content && content.explanation) texts.push(["explanation", content.explanation]);
  return texts;
}
