import type { Invalid } from "../question-type";
import { readNumber, splitSign, type TypedNumber } from "../typed-number";
import { convert, haveSameDimension, quantityOf, readUnit } from "./units";

interface Rules {
  unit?: string;
  convert_units?: boolean;
  language?: string;
}

const LONGEST_ANSWER = 200;

/** The longest start that is a number, and the rest. */
function split(typed: string, { unit, language }: Rules): { number: ReturnType<typeof readNumber>; written?: string } {
  const own = unit?.trim();
  const isBefore = own && !/\d/.test(own) && typed.startsWith(own);
  const rest = own && typed.endsWith(own) ? typed.slice(0, -own.length) : isBefore && typed.slice(own.length);
  const withOwnUnit = rest ? readNumber(rest, language) : undefined;
  if (withOwnUnit) return { number: withOwnUnit };
  const { bare, sign } = splitSign(typed);
  const plain = readNumber(bare, language);
  if (plain || typed.length > LONGEST_ANSWER) return { number: plain, written: sign };
  for (const { index } of [...typed.matchAll(/[\p{Letter}°℃℉]/gu)].reverse()) {
    const number = readNumber(typed.slice(0, index), language);
    if (number) return { number, written: typed.slice(index).trim() };
  }
  return { number: undefined };
}

/** What was typed, as a number in the question's unit. */
export function readAmount(typed: string, rules: Rules): TypedNumber | Invalid {
  const { number, written } = split(typed.trim(), rules);
  if (number === "ambiguous") return { invalid: "ambiguous_comma" };
  if (!number) return { invalid: "not_a_number" };
  const unit = rules.unit?.trim();
  if (!written || written === unit) return number;
  if (!unit) {
    // The prompt may ask for per cent or for a price. If it asks for a share, 25% may be meant as 0.25.
    if (written === "%") return { ...number, otherValue: number.value / 100 };
    return /^\p{Sc}$/u.test(written) ? number : { invalid: "not_a_number" };
  }
  const from = readUnit(written);
  const to = readUnit(unit);
  const isOtherCase = written.toLowerCase() === unit.toLowerCase();
  if (!from || !to) {
    if (isOtherCase && (!to || written.slice(1) === unit.slice(1) || !/^[mMpP]./.test(unit))) return number;
    return { invalid: rules.convert_units ? "unknown_unit" : "other_unit", values: { written, unit } };
  }
  if (!haveSameDimension(from.dimension, to.dimension))
    return { invalid: "wrong_dimension", values: { written, unit, given: quantityOf(from), wanted: quantityOf(to) } };
  const isSameUnit = from.zero === to.zero && Math.abs(from.size / to.size - 1) < 1e-12;
  if (isSameUnit) return number;
  if (!rules.convert_units) return { invalid: "other_unit", values: { written, unit } };
  const { value, otherValue } = number;
  return { ...number, value: convert(value, from, to), otherValue: otherValue && convert(otherValue, from, to) };
}
