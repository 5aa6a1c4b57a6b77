import { z } from "zod";
import { filledText } from "../fields";
import { questionFields, type QuestionType } from "./question-type";

export const shortTextSchema = z.strictObject({
  type: z.literal("short_text"),
  ...questionFields,
  /** The accepted answers; the first is shown as the right one. */
  key: z.array(filledText).min(1),
  case_sensitive: z.boolean().optional(),
});

/** Drops spacing, except between digits, where 1 1/2 and 11/2 differ; and undoes a phone's curly quotes and dashes. */
function comparable(answer: string, caseSensitive: boolean): string {
  const plain = answer
    // Normalising alone would make x² the same as x2.
    .replace(/[²³¹⁰ⁱ⁴-⁻ⁿ]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");
  return caseSensitive ? plain : plain.toLowerCase();
}

export const shortText: QuestionType<z.infer<typeof shortTextSchema>> = {
  form: () => ({ kind: "typed" }),
  mark({ key, case_sensitive = false }, response) {
    const typed = typeof response === "string" ? comparable(response, case_sensitive) : "";
    if (typed === "") return { retry: "Type your answer." };
    return { score: key.some((accepted) => comparable(accepted, case_sensitive) === typed) ? 1 : 0 };
  },
  solution: ({ key }) => key[0] ?? "",
};
