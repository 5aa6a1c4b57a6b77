/* What someone means by the text in one of the studio's number boxes. */
import { z } from "zod";
import { readNumber } from "./questions/typed-number";

/**
 * Nothing if the box is empty, and the text itself if it is not plainly one number, so that a schema refuses it. Where only
 * a whole number will do, 3,000 and 3.000 are three thousand; elsewhere 3,000 could be three, and is refused.
 */
export function readBoxNumber(typed: string, { isWhole = false } = {}): number | string | undefined {
  if (typed.trim() === "") return undefined;
  // In German a point groups thousands.
  const number = isWhole ? readNumber(typed, typed.includes(",") ? "en" : "de") : readNumber(typed);
  return typeof number === "object" ? number.value : typed;
}

/** A number that may come as a form's text. */
export const boxNumber = <Schema extends z.ZodType>(schema: Schema, rules?: { isWhole: boolean }) =>
  z.preprocess((given) => (typeof given === "string" ? readBoxNumber(given, rules) : given), schema);

/** Several, with spaces or semicolons between. "40,60" might be one number or two, and is passed on as typed. */
export function readBoxNumbers(typed: string): (number | string)[] {
  return typed.split(/[\s;]+|,\s/).flatMap((part) => (part.includes(",") ? part : (readBoxNumber(part) ?? [])));
}
