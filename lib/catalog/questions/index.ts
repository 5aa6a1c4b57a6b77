import { z } from "zod";
import { filledText } from "../fields";
import { multipleChoice, multipleChoiceSchema } from "./multiple-choice";
import { numeric, numericSchema } from "./numeric";
import type { QuestionType } from "./question-type";
import { shortText, shortTextSchema } from "./short-text";
import { singleChoice, singleChoiceSchema } from "./single-choice";

export const contentSchema = z.discriminatedUnion("type", [
  singleChoiceSchema,
  multipleChoiceSchema,
  numericSchema,
  shortTextSchema,
  z.strictObject({ type: z.literal("theory"), prompt: filledText }),
]);

export type Content = z.infer<typeof contentSchema>;
export type QuestionContent = Exclude<Content, { type: "theory" }>;

const questionTypes: { [Content in QuestionContent as Content["type"]]: QuestionType<Content> } = {
  single_choice: singleChoice,
  multiple_choice: multipleChoice,
  numeric,
  short_text: shortText,
};

/** The handler for a question. Its methods are to be given that same question. */
export const questionType = (content: QuestionContent): QuestionType<QuestionContent> => questionTypes[content.type];
