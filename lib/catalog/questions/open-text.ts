import { z } from "zod";
import { filledText } from "../fields";
import { questionFields, type QuestionType } from "./question-type";

export const openTextSchema = z.strictObject({
  type: z.literal("open_text"),
  ...questionFields,
  /** For whoever marks it. Learners never see it. */
  rubric: filledText.optional(),
});

export const openText: QuestionType<z.infer<typeof openTextSchema>> = {
  form: () => ({ kind: "open" }),
  mark: (_, response) =>
    typeof response === "string" && response.trim() !== "" ? { score: null } : { retry: "Write your answer." },
  solution: () => "",
};
