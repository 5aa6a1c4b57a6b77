import { z } from "zod";
import { filledText } from "../fields";
import { cloze, clozeSchema } from "./cloze";
import { flashcard, flashcardSchema } from "./flashcard";
import { matching, matchingSchema } from "./matching";
import { multipleChoice, multipleChoiceSchema } from "./multiple-choice";
import { numeric, numericSchema } from "./numeric";
import { openText, openTextSchema } from "./open-text";
import { ordering, orderingSchema } from "./ordering";
import type { QuestionType } from "./question-type";
import { rating, ratingSchema } from "./rating";
import { shortText, shortTextSchema } from "./short-text";
import { dropDown, dropDownSchema, singleChoice, singleChoiceSchema } from "./single-choice";
import { slider, sliderSchema } from "./slider";
import { trueFalse, trueFalseSchema } from "./true-false";

export { markdownOf } from "./texts";

export const contentSchema = z.discriminatedUnion("type", [
  singleChoiceSchema,
  multipleChoiceSchema,
  numericSchema,
  shortTextSchema,
  ratingSchema,
  trueFalseSchema,
  dropDownSchema,
  matchingSchema,
  orderingSchema,
  clozeSchema,
  sliderSchema,
  flashcardSchema,
  openTextSchema,
  z.strictObject({ type: z.literal("theory"), prompt: filledText }),
]);

export type Content = z.infer<typeof contentSchema>;
export type ContentType = Content["type"];
export type ContentOf<Type extends ContentType> = Extract<Content, { type: Type }>;
export type QuestionContent = Exclude<Content, { type: "theory" }>;

const questionTypes: { [Content in QuestionContent as Content["type"]]: QuestionType<Content> } = {
  single_choice: singleChoice,
  multiple_choice: multipleChoice,
  numeric,
  short_text: shortText,
  rating,
  true_false: trueFalse,
  drop_down: dropDown,
  matching,
  ordering,
  cloze,
  slider,
  flashcard,
  open_text: openText,
};

/** The handler for a question. Its methods are to be given that same question. */
export const questionType = (content: QuestionContent): QuestionType<QuestionContent> => questionTypes[content.type];
