import { z } from "zod";
import { filledText } from "../fields";
import { questionFields, type QuestionType } from "./question-type";
import { singleChoice } from "./single-choice";

export const flashcardSchema = z.strictObject({ type: z.literal("flashcard"), ...questionFields, back: filledText });

const grades = [
  { id: "forgot", text: "I did not know it" },
  { id: "partly", text: "I knew part of it", credit: 0.5 },
  { id: "knew", text: "I knew it" },
];

/** The learner turns the card, and then marks their own recall. */
export const flashcard: QuestionType<z.infer<typeof flashcardSchema>> = {
  form: () => ({ kind: "flashcard", options: grades.map(({ id, text }) => ({ id, text })) }),
  mark: (_, response) => singleChoice.mark({ options: grades, key: "knew" }, response),
  solution: () => ["knew"],
};
