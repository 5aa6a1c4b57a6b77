/* The optional fields of a question. A file can only clear those that it has a place for. */
import type { Role } from "./table/roles";

/** Some are of an option (`option_feedback`, `credit`, `fixed`, `category`) or of a blank (`weight`). */
const details = [
  "hints",
  "explanation",
  "feedback",
  "rubric",
  "shuffle",
  "all_or_nothing",
  "reversed",
  "step",
  "weight",
  "tolerance",
  "unit",
  "format",
  "case_sensitive",
  "exact",
  "wildcards",
  "other_answers",
  "option_feedback",
  "credit",
  "fixed",
  "category",
] as const;

export type Detail = (typeof details)[number];

/** The details that a file lacks a place for, if it has one for these. */
export const allBut = (...spoken: Detail[]): Detail[] => details.filter((detail) => !spoken.includes(detail));

const byColumn: Partial<Record<Role, Detail>> = {
  hint: "hints",
  explanation: "explanation",
  feedback: "option_feedback",
  right_feedback: "feedback",
  wrong_feedback: "feedback",
  answer: "rubric",
  shuffle: "shuffle",
  reversed: "reversed",
  step: "step",
  tolerance: "tolerance",
  unit: "unit",
};

export const withoutColumn = (roles: readonly Role[]): Detail[] =>
  allBut(...roles.flatMap((role) => byColumn[role] ?? []));

export const notInQti: Detail[] = ["hints", "reversed", "unit", "format", "exact", "category"];
