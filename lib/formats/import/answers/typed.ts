import { readNumber } from "@/lib/catalog/questions/typed-number";
import { matchesText, withoutWildcards } from "@/lib/catalog/questions/typed-text";
import { quote } from "@/lib/validation";
import { readNumberCell } from "../../read-table";
import { filled, unfit, type Answer, type BodyOf, type Reading } from "../question";
import { outOfBest } from "./choice";

const saysMore = ({ credit, feedback }: Omit<Answer, "text">) => Boolean(feedback) || (credit > 0 && credit < 1);

const asOther = ({ credit, feedback }: Omit<Answer, "text">) => ({
  credit: Math.max(0, credit),
  feedback: filled(feedback),
});

/** With `wildcards`, a `*` stands for any text, as in Moodle. */
export function typedText(
  given: readonly Answer[],
  reading: Reading,
  { caseSensitive, wildcards }: { caseSensitive?: boolean; wildcards?: boolean } = {},
): BodyOf<"short_text"> {
  const answers = outOfBest(
    given.filter(({ text }) => text.trim()),
    reading,
  );
  const hasWildcards = wildcards === true && answers.some(({ text }) => text.includes("*"));
  const patterns = hasWildcards
    ? answers.filter(({ text, credit }) => credit === 1 && text.includes("*")).slice(0, 100)
    : [];
  // Moodle takes the first answer that matches, and Ogive the best.
  const exception = answers.find(
    ({ text, credit }, at) =>
      credit < 1 &&
      patterns.some(
        (pattern) => answers.indexOf(pattern) > at && matchesText(pattern.text, withoutWildcards(text), { wildcards }),
      ),
  );
  if (exception)
    unfit(
      `its answer ${quote(exception.text)} is an exception to a right answer that has a *, which Ogive cannot mark`,
    );
  const others = answers.filter(saysMore);
  return {
    type: "short_text",
    key: [...new Set(answers.flatMap(({ text, credit }) => (credit === 1 ? text : [])))],
    case_sensitive: caseSensitive || undefined,
    wildcards: hasWildcards || undefined,
    other_answers: filled(others.map((answer) => ({ key: answer.text, ...asOther(answer) }))),
  };
}

export interface Target {
  value: number;
  tolerance: number;
}

type NumberAnswer = Target & Omit<Answer, "text">;

/** Matches whatever a learner may type. */
const ANY_NUMBER: Target = { value: 0, tolerance: 1e300 };

/** A share of the marks from a percentage, which is too small to have thousands. */
export const creditIn = (text: string): number => numberIn(text.replace(",", ".")) / 100;

export const twoWays = (text: string): never =>
  unfit(
    `the ${text.includes(",") ? "comma" : "point"} in ${quote(text)} could mark decimals or thousands; leave it out, or write one more decimal`,
  );

export function numberIn(text: string): number {
  if (readNumber(text) === "ambiguous") twoWays(text.trim());
  const number = readNumberCell(text.trim());
  return Number.isFinite(number) && !text.includes("%") ? number : unfit(`${quote(text.trim())} is not a number`);
}

/** Without the noise of binary fractions. */
export const between = (low: number, high: number): Target => ({
  value: Number(((low + high) / 2).toPrecision(14)),
  tolerance: Number((Math.abs(high - low) / 2).toPrecision(10)),
});

/** `5`, `5:0.1`, `4.9..5.1`, or `*` for any. */
export function targetIn(text: string): Target {
  if (/^\s*\*?\s*(:|$)/.test(text)) return ANY_NUMBER;
  const [low = "", high] = text.split("..");
  if (high !== undefined) return between(numberIn(low), numberIn(high));
  const [value = "", tolerance] = text.split(":");
  return { value: numberIn(value), tolerance: tolerance?.trim() ? Math.abs(numberIn(tolerance)) : 0 };
}

export function typedNumber(given: readonly NumberAnswer[], reading: Reading, unit?: string): BodyOf<"numeric"> {
  const answers = outOfBest(given, reading);
  const best = answers.find(({ credit }) => credit === 1) ?? unfit("no answer is marked as right");
  if (best.tolerance === ANY_NUMBER.tolerance) unfit("it has no number as its answer");
  const targetOf = ({ value, tolerance }: Target) => ({ key: value, tolerance: tolerance || undefined });
  const others = answers.filter((answer) => saysMore(answer) || (answer !== best && answer.credit === 1));
  return {
    type: "numeric",
    ...targetOf(best),
    unit: filled(unit),
    other_answers: filled(others.map((answer) => ({ ...targetOf(answer), ...asOther(answer) }))),
  };
}
