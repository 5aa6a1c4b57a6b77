import { z } from "zod";
import { filledText } from "../../fields";
import { defineQuestion, questionFields } from "../question-type";
import { oneOfRules } from "../single-choice";
import { builtInOption, inEnglish } from "../words";

const schema = z.strictObject({ type: z.literal("flashcard"), ...questionFields, back: filledText });

const options = [builtInOption("forgot"), builtInOption("partly"), builtInOption("knew")];
const grades = options.map((option) => (option.id === "partly" ? { ...option, credit: 0.5 } : option));

/** The learner turns the card, and then marks their own recall. */
export const flashcard = defineQuestion(schema, {
  defaults: { back: "" },
  markedBy: "learner",
  form: ({ back }) => ({ kind: "flashcard" as const, options, back }),
  mark: (_, response) => oneOfRules.mark({ options: grades, key: "knew" }, response),
  solution: () => ["knew"],
  keyLines: ({ back }) => [{ label: inEnglish("key.back"), text: back }],
});
