import { leftOutNote } from "./fields";
import type { ProgramFile, ProgramItem } from "./program-file";

type Figure = number | null | undefined;

export interface BilogRow {
  id: string;
  subtest: string;
  index: number;
  /** Slope, threshold and asymptote. */
  values: Figure[];
  errors: Figure[];
  fit?: ProgramItem["fit"];
}

/** A run has one model, so any asymptote above 0 makes every item 3PL. An item that was not calibrated has a slope of 0. */
export function bilogItems(rows: readonly BilogRow[]): Pick<ProgramFile, "items" | "notes"> {
  const model = rows.some(({ values }) => values[2]) ? "3PL" : "2PL";
  const notes: string[] = [];
  const items = rows.flatMap(({ id, index, values: [a, b, c], errors, fit }): ProgramItem | [] => {
    if (!a || typeof b !== "number" || typeof c !== "number") {
      notes.push(leftOutNote(id, index));
      return [];
    }
    return { id, model, a, b, c, d: 1, se: { a: errors[0], b: errors[1], c: errors[2] }, fit, line: index + 1 };
  });
  if (new Set(rows.map(({ subtest }) => subtest)).size > 1)
    notes.push("It has several subtests, each on a scale of its own.");
  return { items, notes };
}
