import { z } from "zod";
import { cachedBy } from "@/lib/engine/math";
import { authorsWords, NO_ENTRY, typedWords } from "../key-lines";
import { optionText } from "../options";
import {
  defineQuestion,
  questionFields,
  scoreOfParts,
  type AnswerForm,
  type Fault,
  type Marking,
  type Remark,
} from "../question-type";
import { inEnglish } from "../words";
import { blankSchema, blankType, type Blank } from "./blank-types";

export type { Blank };

/** Where a blank stands in the prompt: `{{1}}` for the first. One that has no such place is shown below the prompt. */
export const BLANK = /\{\{(\d{1,3})\}\}/g;
export const blankMarker = (number: number): string => `{{${number}}}`;

const schema = z.strictObject({
  type: z.literal("cloze"),
  ...questionFields,
  blanks: z.array(blankSchema).min(1).max(100),
  all_or_nothing: z.boolean().optional(),
});

/** Each in the question's language, unless it names its own. */
const blanksOf = cachedBy(({ blanks, language }: z.infer<typeof schema>): Blank[] =>
  language ? blanks.map((blank) => ({ language, ...blank })) : blanks,
);

const optionsOf = (blank: Blank): AnswerForm["options"] => (blankType(blank).form(blank) as AnswerForm).options;

/** A blank that is left empty is wrong. */
function markBlank(blank: Blank, entry = ""): Marking {
  const given = entry.trim();
  if (!given) return { score: 0 };
  return blankType(blank).mark(blank, optionsOf(blank) ? [given] : given);
}

export const cloze = defineQuestion(schema, {
  defaults: { blanks: [] },
  form: (content) => ({
    kind: "cloze" as const,
    blanks: blanksOf(content).map((blank) => blankType(blank).form(blank)),
  }),
  mark(content, response) {
    const blanks = blanksOf(content);
    const given = Array.isArray(response) && response.length === blanks.length ? response : [];
    if (given.join("").trim() === "") return { invalid: "blanks_empty" };
    const parts: number[] = [];
    const remarks: Remark[] = [];
    for (const [at, blank] of blanks.entries()) {
      const marking = markBlank(blank, given[at]);
      if ("invalid" in marking) return { ...marking, values: { ...marking.values, blank: at + 1 } };
      parts.push(marking.score ?? 0);
      remarks.push(...(marking.remarks ?? []).map(({ text }) => ({ text, blank: at })));
    }
    const weights = blanks.map(({ weight = 1 }) => weight);
    return { ...scoreOfParts(parts, content.all_or_nothing, weights), remarks };
  },
  solution: (content) => blanksOf(content).flatMap((blank) => blankType(blank).solution(blank)),
  keyLines: ({ blanks }) =>
    blanks.flatMap((blank, at) => {
      const label = inEnglish("blank", { blank: at + 1 });
      return blankType(blank)
        .keyLines(blank)
        .map((line) => ({ ...line, label }));
    }),
  faults: (content, isVariant) =>
    blanksOf(content).flatMap((blank, at) =>
      (blankType(blank).faults?.(blank, isVariant) ?? []).map(([path, ...rest]): Fault => [
        `blanks[${at}].${path}`,
        ...rest,
      ]),
    ),
  describe: ({ blanks }, entries) =>
    blanks.map((blank, at) => {
      const entry = entries[at]?.trim() ?? "";
      const options = optionsOf(blank);
      if (options) return authorsWords(optionText(options, entry));
      return entry ? typedWords(entry) : authorsWords(NO_ENTRY);
    }),
});
