import { z } from "zod";
import { dropDownBlank } from "../drop-down";
import { expressionBlank } from "../expression";
import { numericBlank } from "../numeric";
import type { AnswerRules } from "../question-type";
import { shortTextBlank } from "../short-text";

/** The types that can stand in a blank. */
const blankTypes = {
  short_text: shortTextBlank,
  numeric: numericBlank,
  drop_down: dropDownBlank,
  expression: expressionBlank,
};

/** The blank's share of the marks, against the others'; 1 by default. */
const weighted = { weight: z.number().positive().max(1e6).optional() };

export const blankSchema = z.discriminatedUnion("type", [
  shortTextBlank.schema.safeExtend(weighted),
  numericBlank.schema.safeExtend(weighted),
  dropDownBlank.schema.safeExtend(weighted),
  expressionBlank.schema.safeExtend(weighted),
]);

export type Blank = z.infer<typeof blankSchema>;
export type BlankForm = ReturnType<(typeof blankTypes)[Blank["type"]]["form"]>;

export const blankType = ({ type }: Pick<Blank, "type">): AnswerRules<Blank, BlankForm> => blankTypes[type];

export const newBlank = (type: Blank["type"]) => ({ type, ...blankType({ type }).defaults }) as Blank;
