import { z } from "zod";
import { quote } from "@/lib/validation";
import { filledText, id } from "../fields";
import type { LearnerResponse } from "./question-type";

export const optionsSchema = z
  .array(z.strictObject({ id, text: filledText }))
  .min(2)
  .max(100);

type Options = z.infer<typeof optionsSchema>;

export function checkOptions(
  { options, key = [] }: { options: Options; key?: string | string[] },
  context: z.RefinementCtx,
) {
  const ids = options.map((option) => option.id);
  ids.forEach((optionId, at) => {
    if (ids.indexOf(optionId) === at) return;
    context.addIssue({
      code: "custom",
      path: ["options", at, "id"],
      message: `two options have the id ${quote(optionId)}`,
    });
  });
  for (const unknown of [key].flat().filter((keyId) => !ids.includes(keyId))) {
    const message = `${quote(unknown)} is not the id of an option (${ids.join(", ")})`;
    context.addIssue({ code: "custom", path: ["key"], message });
  }
}

/** The chosen ids, or nothing if the response is not a selection from these options. */
export function selection(options: Options, response: LearnerResponse): Set<string> | undefined {
  if (!Array.isArray(response) || response.length === 0) return undefined;
  return response.every((chosen) => options.some((option) => option.id === chosen)) ? new Set(response) : undefined;
}
