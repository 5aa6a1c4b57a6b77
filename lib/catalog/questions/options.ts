import { z } from "zod";
import { addProblem, quote } from "@/lib/validation";
import { filledText, hasPlaceholder, id } from "../fields";
import { NO_ENTRY } from "./key-lines";
import type { Fault, FormOption, KeyLine, LearnerResponse } from "./question-type";

const plainOption = z.strictObject({ id, text: filledText });

export const optionsSchema = z.array(plainOption).min(2).max(100);

type Options = z.infer<typeof optionsSchema>;

/** The fields of a question whose options are right or wrong. */
export const choiceFields = {
  options: z
    .array(
      plainOption.extend({
        /** Shown to a learner who chose it. */
        feedback: filledText.optional(),
        /** The share of the marks that choosing it earns, or costs. */
        credit: z.number().min(-1).max(1).optional(),
        fixed: z.boolean().optional(),
      }),
    )
    .min(2)
    .max(100),
  shuffle: z.boolean().optional(),
};

export const listed = ({ options, shuffle }: { options: FormOption[]; shuffle?: boolean }) => ({
  options: options.map((option) => ({ id: option.id, text: option.text, fixed: option.fixed })),
  shuffle,
});

/** Options for texts that have no ids, numbered from 1. A text that is there twice is one option. */
export const numbered = (texts: readonly string[]): FormOption[] =>
  [...new Set(texts)].map((text, at) => ({ id: String(at + 1), text }));

export const idsOf = (options: readonly FormOption[], texts: readonly string[]): string[] =>
  texts.map((text) => options.find((option) => option.text === text)?.id ?? "");

export function checkOptions(
  { options, key = [] }: { options: Options; key?: string | string[] },
  context: z.RefinementCtx,
) {
  const ids = options.map((option) => option.id);
  ids.forEach((optionId, at) => {
    if (ids.indexOf(optionId) === at) return;
    addProblem(context, ["options", at, "id"], "option_id_twice", { id: quote(optionId) });
  });
  for (const unknown of [key].flat().filter((keyId) => !ids.includes(keyId) && !hasPlaceholder(keyId))) {
    addProblem(context, ["key"], "key_not_an_option", { key: quote(unknown), ids: ids.join(", ") });
  }
}

/** The chosen ids, or nothing if the response is not a selection from these options. */
export function selection(options: Options, response: LearnerResponse): Set<string> | undefined {
  if (!Array.isArray(response) || response.length === 0) return undefined;
  return response.every((chosen) => options.some((option) => option.id === chosen)) ? new Set(response) : undefined;
}

export const lettered = (texts: readonly string[]): FormOption[] =>
  texts.map((text, at) => ({ id: String.fromCharCode("a".charCodeAt(0) + at), text }));

export const emptyOptions = lettered(["", ""]);

export const optionText = (options: readonly FormOption[], optionId: string | undefined): string =>
  options.find((option) => option.id === optionId)?.text ?? NO_ENTRY;

type Keyed = z.infer<z.ZodObject<typeof choiceFields>> & { key: string | string[] };

export const optionLines = ({ options, key }: Keyed): KeyLine[] =>
  options.map(({ id: optionId, text, credit = 0, feedback }) => ({
    text,
    feedback,
    credit: [key].flat().includes(optionId) ? 1 : Math.max(0, credit),
  }));

const isKeyed = (content: object): content is Keyed => "options" in content && "key" in content;

/** The options of a question of any type that has right and wrong ones, with the ids of the right. */
export function keyedOptions(content: object): (Keyed & { key: string[] }) | undefined {
  if (!isKeyed(content)) return undefined;
  return { options: content.options, shuffle: content.shuffle, key: [content.key].flat().filter(Boolean) };
}

/** The schema lets a key be a variable's placeholder, so it is checked again once that is filled in. */
export function unknownKeys(keys: readonly string[], options: Options): Fault[] {
  const ids = options.map((option) => option.id);
  return keys
    .filter((key) => !ids.includes(key))
    .map((key) => ["key", "key_not_an_option", { key: quote(key), ids: ids.join(", ") }]);
}
