/** Whether a number's digits show this many significant figures. The zeros that end 1200 may count or not. */
export function hasFigures(digits: string | undefined, figures: number): boolean {
  if (digits === undefined) return false;
  const significant = digits.replace(".", "").replace(/^0+/, "");
  if (significant === "") return true;
  const least = digits.includes(".") ? significant.length : significant.replace(/0+$/, "").length;
  return least <= figures && figures <= significant.length;
}

/** Halves go away from zero, as they are taught, even where binary holds 1.005 as a little less. */
export const toFigures = (value: number, figures: number): string =>
  (value * (1 + 2 * Number.EPSILON)).toPrecision(figures);
