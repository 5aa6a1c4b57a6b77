import { readNumberCell } from "../read-table";

/** A question's weight in a quiz. Nothing for the usual 1, or for what is no number. */
export function pointsIn(text: string): number | undefined {
  const points = readNumberCell(text.trim());
  return points >= 0 && points !== 1 ? points : undefined;
}
