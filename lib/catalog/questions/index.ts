import { z } from "zod";
import { filledText } from "../fields";
import { checkVariables } from "../variables/schema";
import { cloze } from "./cloze";
import { dropDown } from "./drop-down";
import { expression } from "./expression";
import { flashcard } from "./flashcard";
import { matching } from "./matching";
import { multipleChoice } from "./multiple-choice";
import { numberLine } from "./number-line";
import { numeric } from "./numeric";
import { openText } from "./open-text";
import { ordering } from "./ordering";
import { picture } from "./picture";
import type { AnswerRules, Categories, Marker, questionFields } from "./question-type";
import { rating } from "./rating";
import { shortText } from "./short-text";
import { singleChoice } from "./single-choice";
import { slider } from "./slider";
import { listMarkdown } from "./texts";
import { trueFalse } from "./true-false";

/** Every type of question, by the name in its schema. */
const questionTypes = {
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
  expression,
  number_line: numberLine,
  picture,
};

type AnyType = (typeof questionTypes)[keyof typeof questionTypes];
type Schemas = [AnyType["schema"], ...AnyType["schema"][]];

const questionSchemas = Object.values(questionTypes).map(({ schema }) => schema) as Schemas;
const theorySchema = z.strictObject({ type: z.literal("theory"), prompt: filledText });

export const contentSchema = z
  .discriminatedUnion("type", [...questionSchemas, theorySchema])
  .superRefine((content, context) => {
    if ("variables" in content || "require" in content) checkVariables(content, context);
  });

export type Content = z.infer<typeof contentSchema>;
export type ContentType = Content["type"];
export type ContentOf<Type extends ContentType> = Extract<Content, { type: Type }>;
export type QuestionContent = Exclude<Content, { type: "theory" }>;

/** The form of some type, with the fields that are that type's own. */
export type KnownForm = ReturnType<AnyType["form"]>;

/** Anything but a theory card, which is read and not answered. */
export const isQuestion = (content: Content | undefined): content is QuestionContent =>
  content !== undefined && content.type !== "theory";

/** The rules of a question's type. Their methods are to be given that same question. */
export const questionType = ({ type }: Pick<QuestionContent, "type">): AnswerRules<QuestionContent> =>
  questionTypes[type];

/** Nothing for a theory card, or an item with no content. */
export const markedBy = (content: Content | undefined): Marker | undefined =>
  isQuestion(content) ? (questionType(content).markedBy ?? "key") : undefined;

/** Only a question on a scale has them. */
export const categoriesOf = (content: Content | undefined): Categories | undefined =>
  isQuestion(content) ? questionType(content).categories?.(content) : undefined;

export const rubricOf = (content: Content | undefined): string | undefined =>
  isQuestion(content) ? questionType(content).rubric?.(content) : undefined;

export const hasKeyOption = (content: Content | undefined): boolean =>
  isQuestion(content) && questionType(content).keyOption !== undefined;

/** The question with another option as its key; nothing if its key is not one option. */
export function withKeyOption(content: Content | undefined, optionId: string): QuestionContent | undefined {
  if (!isQuestion(content)) return undefined;
  const key = questionType(content).keyOption?.(optionId);
  return key && ({ ...content, ...key } as QuestionContent);
}

/** Whether it is answered by choosing one of its options, and by nothing else. */
export function takesOneOption(content: Content | undefined): boolean {
  if (!isQuestion(content)) return false;
  const form = questionType(content).form(content) as KnownForm;
  return form.kind === "select" || (form.kind === "choice" && !form.multiple);
}

export type Help = Omit<z.infer<z.ZodObject<typeof questionFields>>, "prompt" | "language" | "variables" | "require">;

/** Its hints, explanation and feedback. A theory card has none, nor has a question on a scale. */
export const helpOf = (content: Content): Help => ({
  hints: "hints" in content ? content.hints : undefined,
  explanation: "explanation" in content ? content.explanation : undefined,
  feedback: "feedback" in content ? content.feedback : undefined,
});

const isTypeName = (type: string): type is QuestionContent["type"] => Object.hasOwn(questionTypes, type);

export const rulesNamed = (type: string): AnswerRules<QuestionContent> | undefined =>
  isTypeName(type) ? questionType({ type }) : undefined;

const plainFieldsOf = (type: string) => rulesNamed(type)?.plainFields;

/** Each Markdown text of an item, with the path of its field. The item may be unfinished. */
export const markdownOf = (content: { prompt: string }): [string, string][] => listMarkdown(content, plainFieldsOf);
