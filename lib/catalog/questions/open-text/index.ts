import { z } from "zod";
import { filledText } from "../../fields";
import { defineQuestion, questionFields } from "../question-type";
import { inEnglish } from "../words";

const schema = z.strictObject({
  type: z.literal("open_text"),
  ...questionFields,
  /** For whoever marks it. Learners never see it. */
  rubric: filledText.optional(),
});

export const openText = defineQuestion(schema, {
  defaults: {},
  markedBy: "teacher",
  form: () => ({ kind: "open" as const }),
  mark: (_, response) =>
    typeof response === "string" && response.trim() !== "" ? { score: null } : { invalid: "nothing_written" },
  solution: () => "",
  keyLines: ({ rubric }) => (rubric ? [{ label: inEnglish("key.rubric"), text: rubric }] : []),
  rubric: ({ rubric }) => rubric,
});
