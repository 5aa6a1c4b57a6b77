import { checkSize } from "../../algebra/exact";
import { hasForm, subjectsOf, type Form } from "../../algebra/forms";
import { parse } from "../../algebra/parse";
import { haveSameSolutions } from "../../algebra/same-solutions";
import { hasValue, haveSameValue } from "../../algebra/same-value";
import type { Domain } from "../../algebra/samples";
import type { Notation } from "../../algebra/tokens";
import { expressionOf, lettersIn, refuse, sidesOf, type Statement } from "../../algebra/tree";
import { remarkOf, type Invalid, type Marking } from "../question-type";

/** A statement that has a value and is small enough to work with; or else a `Refusal` is thrown. */
export function readStatement(typed: string, notation: Notation, domain: Domain): Statement {
  const statement = parse(typed, notation);
  for (const side of sidesOf(statement)) {
    checkSize(side);
    if (!hasValue(side, domain)) refuse("no_value");
  }
  return statement;
}

function areEquivalent(key: Statement, answer: Statement, domain: Domain): boolean {
  const wanted = expressionOf(key);
  const given = expressionOf(answer);
  if (wanted && given) return haveSameValue(wanted, given, domain);
  return !wanted && !given && haveSameSolutions(key, answer, domain);
}

/** A phone's capital X for x is a slip of the finger, not of the algebra. */
function checkCase(answer: Statement, letters: readonly string[]): void {
  for (const given of lettersIn(...sidesOf(answer)).filter((name) => !letters.includes(name))) {
    const wanted = letters.find((name) => name.toLowerCase() === given.toLowerCase());
    if (wanted) refuse("wrong_case", { given, wanted });
  }
}

/** What is wrong with how a right answer is written, if anything. One that is solved for a letter must stay so. */
export function formFault(answer: Statement, form: Form, key: Statement): Invalid | undefined {
  const subjects = subjectsOf(key);
  const [subject] = subjects;
  if (subject && !subjectsOf(answer).some((name) => subjects.includes(name)))
    return { invalid: "not_solved", values: { subject } };
  return hasForm(answer, form, key) ? undefined : { invalid: `not_${form}` };
}

export interface ReadQuestion extends Domain, Notation {
  key: Statement;
  form?: Form;
  letters: string[];
  others: { key: Statement; credit: number; feedback?: string }[];
}

/** Throws a `Refusal` for an answer that cannot be read. */
export function markStatement(question: ReadQuestion, typed: string): Marking {
  const { key, form, others } = question;
  const answer = readStatement(typed, question, question);
  checkCase(answer, question.letters);
  const isRight = areEquivalent(key, answer, question);
  const fault = isRight && form ? formFault(answer, form, key) : undefined;
  // An other answer that equals the key holds the feedback on a right answer, or the credit for one in another form.
  const candidates = others.filter(({ credit }) => !isRight || (credit === 1) === !fault);
  const other = candidates.find((candidate) => areEquivalent(candidate.key, answer, question));
  if (isRight && !fault) return { score: 1, remarks: remarkOf(other?.feedback) };
  if (other) return { score: other.credit, remarks: remarkOf(other.feedback) };
  if (!expressionOf(key) === !expressionOf(answer)) return fault ?? { score: 0 };
  return { invalid: expressionOf(key) ? "no_sign_wanted" : "sign_wanted" };
}
