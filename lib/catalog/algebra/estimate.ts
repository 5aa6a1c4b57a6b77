/* Real arithmetic that carries a bound on its own rounding error (Higham, 2002, section 3.3), so no tolerance is guessed. */
import { constantOf } from "./exact";
import type { Rational } from "./rational";
import { CONSTANTS, type FunctionName, type Node } from "./tree";

export interface Estimate {
  /** NaN where there is no real value. */
  value: number;
  /** Infinite where the value is beyond what a double holds. */
  error: number;
}

export type Point = ReadonlyMap<string, Estimate>;

const UNDEFINED: Estimate = { value: NaN, error: 0 };
const OUT_OF_RANGE: Estimate = { value: 0, error: Infinity };
const SMALLEST = 1e-290;

export const exactly = (value: number): Estimate => ({ value, error: 0 });
export const isUndefined = ({ value }: Estimate): boolean => Number.isNaN(value);
export const isOutOfRange = ({ error }: Estimate): boolean => error === Infinity;
export const mayBeZero = ({ value, error }: Estimate): boolean => Math.abs(value) <= error;

/** `isZeroTrue` is false if a result of 0 can only be an underflow. */
function rounded(value: number, error: number, isZeroTrue = true): Estimate {
  if (Number.isNaN(value)) return UNDEFINED;
  const size = Math.abs(value);
  if (!Number.isFinite(size + error) || (size < SMALLEST && (size > 0 || !isZeroTrue))) return OUT_OF_RANGE;
  return { value, error: error + 2 * Number.EPSILON * size };
}

export const difference = (a: Estimate, b: Estimate) => rounded(a.value - b.value, a.error + b.error);

function product(a: Estimate, b: Estimate): Estimate {
  const error = Math.abs(a.value) * b.error + Math.abs(b.value) * a.error + a.error * b.error;
  return rounded(a.value * b.value, error, a.value === 0 || b.value === 0);
}

function quotient(a: Estimate, b: Estimate): Estimate {
  if (mayBeZero(b)) return UNDEFINED;
  const value = a.value / b.value;
  return rounded(value, (a.error + Math.abs(value) * b.error) / (Math.abs(b.value) - b.error), a.value === 0);
}

/** For a function that only rises or only falls between `low` and `high`, and has no value outside them. */
function through(f: (x: number) => number, { value, error }: Estimate, low = -Infinity, high = Infinity): Estimate {
  if (value + error < low || value - error > high) return UNDEFINED;
  const at = (x: number) => f(Math.min(high, Math.max(low, x)));
  const result = at(value);
  return rounded(result, Math.max(Math.abs(at(value - error) - result), Math.abs(at(value + error) - result)));
}

const logarithm = (x: Estimate) => (x.value <= x.error ? UNDEFINED : through(Math.log, x));
const sine = ({ value, error }: Estimate) => rounded(Math.sin(value), error);
const cosine = ({ value, error }: Estimate) => rounded(Math.cos(value), error);
const absolute = ({ value, error }: Estimate): Estimate => ({ value: Math.abs(value), error });
const negative = ({ value, error }: Estimate): Estimate => ({ value: -value, error });

/** The whole number that it is, if it is one. */
function wholeIn({ value, error }: Estimate): number | undefined {
  return error < 1e-9 && Math.abs(value - Math.round(value)) <= error ? Math.round(value) : undefined;
}

const HIGHEST_FACTORIAL = 170;

function factorial(x: Estimate): Estimate {
  const count = wholeIn(x);
  if (count === undefined || count < 0) return UNDEFINED;
  if (count > HIGHEST_FACTORIAL) return OUT_OF_RANGE;
  let result = 1;
  for (let factor = 2; factor <= count; factor++) result *= factor;
  return rounded(result, count * Number.EPSILON * result);
}

const functions: Record<FunctionName, (x: Estimate) => Estimate> = {
  sin: sine,
  cos: cosine,
  tan: (x) => quotient(sine(x), cosine(x)),
  sec: (x) => quotient(exactly(1), cosine(x)),
  csc: (x) => quotient(exactly(1), sine(x)),
  cot: (x) => quotient(cosine(x), sine(x)),
  sinh: (x) => through(Math.sinh, x),
  cosh: (x) => through(Math.cosh, absolute(x), 0),
  tanh: (x) => through(Math.tanh, x),
  arcsin: (x) => through(Math.asin, x, -1, 1),
  arccos: (x) => through(Math.acos, x, -1, 1),
  arctan: (x) => through(Math.atan, x),
  ln: logarithm,
  abs: absolute,
  factorial,
  degrees: (x) => product(x, rounded(Math.PI / 180, 0)),
};

function powerOfPositive(base: Estimate, exponent: Estimate): Estimate {
  if (mayBeZero(base))
    return exponent.value > exponent.error ? through((x) => x ** exponent.value, base, 0) : UNDEFINED;
  const { value, error } = through((x) => x ** exponent.value, base, 0);
  return rounded(value, error + value * Math.expm1(Math.abs(Math.log(base.value)) * exponent.error), false);
}

/** A negative number has whole powers and odd roots. `exact` is the exponent as a fraction, if it is known as one. */
function power(base: Estimate, exponent: Estimate, exact: Rational | undefined): Estimate {
  if (base.value >= -base.error) return powerOfPositive(absolute(base), exponent);
  const top = exact ? (exact.bottom % 2n === 1n ? Number(exact.top % 2n) : undefined) : wholeIn(exponent);
  if (top === undefined) return UNDEFINED;
  const size = powerOfPositive(absolute(base), exponent);
  return top % 2 === 0 ? size : negative(size);
}

function fromOperands(node: Extract<Node, { left: Node } | { index: Node }>, left: Estimate, right: Estimate) {
  if (node.kind !== "operation") {
    if (node.kind === "log") return quotient(logarithm(right), logarithm(left));
    const degree = constantOf(node.index);
    if (mayBeZero(left)) return UNDEFINED;
    return power(right, quotient(exactly(1), left), degree && { top: degree.bottom, bottom: degree.top });
  }
  switch (node.operator) {
    case "+":
      return difference(left, negative(right));
    case "-":
      return difference(left, right);
    case "*":
      return product(left, right);
    case "/":
      return quotient(left, right);
    case "^":
      return power(left, right, constantOf(node.right));
  }
}

function literal({ digits, exponent = 0, value }: Extract<Node, { kind: "number" }>): Estimate {
  const number = Number(exponent ? `${digits}e${exponent}` : digits);
  return value.bottom === 1n && Number.isSafeInteger(number) ? exactly(number) : rounded(number, 0, false);
}

export function estimate(node: Node, point: Point): Estimate {
  if (node.kind === "number") return literal(node);
  if (node.kind === "letter") return point.get(node.name) ?? rounded(CONSTANTS.get(node.name) ?? NaN, 0);
  if (node.kind === "operation" || "index" in node) {
    const left = estimate(node.kind === "operation" ? node.left : node.index, point);
    const right = estimate(node.kind === "operation" ? node.right : node.of, point);
    if (isUndefined(left) || isUndefined(right)) return UNDEFINED;
    return isOutOfRange(left) || isOutOfRange(right) ? OUT_OF_RANGE : fromOperands(node, left, right);
  }
  const inner = estimate(node.of, point);
  if (node.kind === "brackets" || isUndefined(inner) || isOutOfRange(inner)) return inner;
  return node.kind === "call" ? functions[node.name](inner) : negative(inner);
}
