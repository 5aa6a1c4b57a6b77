import type Fraction from "fraction.js";
import { alwaysHolds, evaluate, holds, isNumber, isStatement, lettersOf, solveLinear, type Values } from "./exact-tex";

/** The TeX of a question's prompt and of its options. A check never sees which answer is keyed. */
export type Question = { prompt: string[]; options: string[] };

/** Decides from the question alone whether an answer is right. */
export type Check = (answer: string, question: Question) => boolean;

function first(spans: string[], wanted: (tex: string) => boolean) {
  const tex = spans.find(wanted);
  if (!tex) throw new Error(`The check finds nothing to work on in: ${spans.join("; ")}`);
  return tex;
}

/** The prompt's numbers, named A, B, C and so on. */
const numbers = ({ prompt }: Question): Values =>
  Object.fromEntries(prompt.filter(isNumber).map((tex, index) => ["ABCDEFGH".charAt(index), evaluate(tex)]));

const ASSIGNMENT = /^[a-z] = /;

/** The values that the prompt gives to letters, as in "when x = 6". */
const givens = ({ prompt }: Question): Values =>
  Object.fromEntries(prompt.filter((tex) => ASSIGNMENT.test(tex)).map((tex) => [tex.charAt(0), valueOf(tex)]));

const valueOf = (answer: string) => evaluate(answer.replace(ASSIGNMENT, ""));

const expressionOf = ({ prompt }: Question) =>
  first(prompt, (tex) => tex.length > 1 && !isNumber(tex) && !isStatement(tex));

const holdsAt = (statement: string, value: Fraction) => holds(statement, { [lettersOf(statement)[0] ?? "x"]: value });

const beatsOtherOptions = (answer: string, { options }: Question, score: (value: Fraction) => Fraction) =>
  options.every((other) => other === answer || score(evaluate(answer)).gt(score(evaluate(other))));

export const equals =
  (formula: string): Check =>
  (answer, question) =>
    alwaysHolds(`${answer} = ${formula}`, numbers(question));

export const satisfies =
  (statement: string): Check =>
  (answer, question) =>
    holds(statement, { ...numbers(question), x: evaluate(answer) });

export const roundsTo =
  (formula: string, places: number): Check =>
  (answer, question) =>
    evaluate(formula, numbers(question)).round(places).equals(evaluate(answer));

export const isNearestTo =
  (formula: string): Check =>
  (answer, question) =>
    beatsOtherOptions(answer, question, (value) =>
      value
        .sub(evaluate(formula, numbers(question)))
        .abs()
        .neg(),
    );

export const isLargerOf =
  (one: string, other: string): Check =>
  (answer, question) =>
    [`${answer} = ${one} > ${other}`, `${answer} = ${other} > ${one}`].some((chain) => holds(chain, numbers(question)));

/** The answer is an equation whose solution is the formula's value. */
export const hasSolution =
  (formula: string): Check =>
  (answer, question) =>
    holdsAt(answer, evaluate(formula, numbers(question)));

export const solves: Check = (answer, { prompt }) => holdsAt(first(prompt, isStatement), valueOf(answer));

export const keepsSolution: Check = (answer, { prompt }) => holdsAt(answer, solveLinear(first(prompt, isStatement)));

export const holdsForGivenValue: Check = (answer, question) => holds(answer, givens(question));

export const substitutes: Check = (answer, question) =>
  holds(`${expressionOf(question)} = ${answer}`, givens(question));

export const isEquivalent: Check = (answer, question) => alwaysHolds(`${expressionOf(question)} = ${answer}`);

export const isTrue: Check = (answer) => alwaysHolds(answer);

export const isWhole: Check = (answer) => evaluate(answer).mod(1).equals(0);

export const isLargest: Check = (answer, question) => beatsOtherOptions(answer, question, (value) => value);

export const isSmallest: Check = (answer, question) => beatsOtherOptions(answer, question, (value) => value.neg());

export const isOddOneOut: Check = (answer, { options }) =>
  options.filter((other) => holds(`${other} = ${answer}`)).length === 1;

export const isInLowestTerms: Check = (answer) => answer.endsWith(`{${evaluate(answer).d}}`);

export const isLowestCommonDenominator: Check = (answer, question) => {
  const [one, other] = Object.values(numbers(question)).map(({ d }) => String(d));
  return evaluate(one ?? "")
    .lcm(evaluate(other ?? ""))
    .equals(evaluate(answer));
};

export const completesComparison: Check = (answer, { prompt }) =>
  holds(first(prompt, (tex) => tex.includes("\\square")).replace("\\;\\square\\;", answer));
