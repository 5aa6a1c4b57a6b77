import { z } from "zod";
import { numeric, numericBlankSchema } from "./numeric";
import { questionFields, scoreOfParts, type BlankForm, type QuestionType, type Remark } from "./question-type";
import { shortText, shortTextBlankSchema } from "./short-text";
import { dropDown, dropDownBlankSchema } from "./single-choice";

/** Where a blank stands in the prompt: `{{1}}` for the first. One that has no such place is shown below the prompt. */
export const BLANK = /\{\{(\d{1,3})\}\}/g;
export const blankMarker = (number: number): string => `{{${number}}}`;

/** The blank's share of the marks, against the others'; 1 by default. */
const weighted = { weight: z.number().positive().max(1e6).optional() };

const blankSchema = z.discriminatedUnion("type", [
  shortTextBlankSchema.extend(weighted),
  numericBlankSchema.safeExtend(weighted),
  dropDownBlankSchema.safeExtend(weighted),
]);

export type Blank = z.infer<typeof blankSchema>;

export const clozeSchema = z.strictObject({
  type: z.literal("cloze"),
  ...questionFields,
  blanks: z.array(blankSchema).min(1).max(100),
  all_or_nothing: z.boolean().optional(),
});

const blankTypes: { [Kind in Blank as Kind["type"]]: QuestionType<Kind, BlankForm> } = {
  short_text: shortText,
  numeric,
  drop_down: dropDown,
};
const blankType = (blank: Blank): QuestionType<Blank, BlankForm> => blankTypes[blank.type];

export const cloze: QuestionType<z.infer<typeof clozeSchema>> = {
  form: ({ blanks }) => ({ kind: "cloze", blanks: blanks.map((blank) => blankType(blank).form(blank)) }),
  /** A blank that is left empty is wrong. */
  mark({ blanks, all_or_nothing }, response) {
    const given = Array.isArray(response) && response.length === blanks.length ? response : [];
    if (given.join("").trim() === "") return { retry: "Fill in the blanks." };
    const [parts, remarks]: [number[], Remark[]] = [[], []];
    for (const [at, blank] of blanks.entries()) {
      const entry = given[at]?.trim();
      const marking = entry ? blankType(blank).mark(blank, blank.type === "drop_down" ? [entry] : entry) : { score: 0 };
      if ("retry" in marking) return { retry: `Blank ${at + 1}: ${marking.retry}` };
      parts.push(marking.score ?? 0);
      remarks.push(...(marking.remarks ?? []).map(({ text }) => ({ text, blank: at })));
    }
    const weights = blanks.map(({ weight = 1 }) => weight);
    return { ...scoreOfParts(parts, all_or_nothing, weights), remarks };
  },
  solution: ({ blanks }) => blanks.flatMap((blank) => blankType(blank).solution(blank)),
};
