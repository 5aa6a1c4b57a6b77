/* The formulas of variables and conditions. jsep reads them, and only what is listed here is worked out. */
import jsep from "jsep";
import type { ProblemCode, Values } from "@/lib/errors";

export type Value = number | string | boolean;

export class FormulaError extends Error {
  constructor(
    readonly code: ProblemCode,
    readonly values?: Values,
  ) {
    super(code);
  }
}

function fail(code: ProblemCode, values?: Values): never {
  throw new FormulaError(code, values);
}

const POWER_PRECEDENCE = 11;
jsep.addBinaryOp("^", POWER_PRECEDENCE, true);
jsep.addBinaryOp("**", POWER_PRECEDENCE, true);
/** jsep would read -a^2 as (-a)^2. It is given 0¬a^2 in its place, where ¬ binds like a power, from the right. */
const NEGATION = "¬";
jsep.addBinaryOp(NEGATION, POWER_PRECEDENCE, true);

/** Without the noise of binary fractions. A double holds a little more than 15 digits. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15)));

/** 100.1 - 100 has only as many true places as its terms have. */
export function add(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  const places = 13 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  if (!(places >= 0 && places <= 100)) return sum;
  const short = Number(sum.toFixed(Math.max(0, places - 2)));
  // Only a decimal that ends is cut: a third must stay as near to a third as it can.
  return short === Number(sum.toFixed(places)) ? short : sum;
}

/** Halves go away from zero, as they are taught. */
export const round = (value: number, places = 0): number =>
  tidy((Math.sign(value) * Math.round(tidy(Math.abs(value) * 10 ** places))) / 10 ** places);

const divisor = (value: number) => (value === 0 ? fail("division_by_zero") : value);
const modulo = (a: number, b: number) => add(a, -b * Math.floor(tidy(a / divisor(b))));
const gcd = (a: number, b: number): number => (b === 0 || Number.isNaN(b) ? Math.abs(a) : gcd(b, a % b));

function factorial(count: number): number {
  if (!Number.isInteger(count) || count < 0 || count > 170) return NaN;
  return count === 0 ? 1 : count * factorial(count - 1);
}

/** The sine of 180° is 0, not 1e-16. */
const onCircle = (f: (angle: number) => number) => (angle: number) => {
  const value = f(angle);
  return Math.abs(value) < 1e-14 * Math.abs(angle) ? 0 : Math.abs(value) > 1e14 ? NaN : value;
};

type Operation = (...values: number[]) => number;

const one = (f: Operation) => ({ f, counts: [1] });
const two = (f: Operation) => ({ f, counts: [2] });
const several = (f: Operation) => ({ f, counts: [2, 3, 4, 5, 6, 7, 8] });

const FUNCTIONS = new Map<string, { f: Operation; counts: number[] }>(
  Object.entries({
    abs: one(Math.abs),
    sign: one(Math.sign),
    sqrt: one(Math.sqrt),
    cbrt: one(Math.cbrt),
    exp: one(Math.exp),
    ln: one(Math.log),
    log: one(Math.log10),
    log10: one(Math.log10),
    log2: one(Math.log2),
    sin: one(onCircle(Math.sin)),
    cos: one(onCircle(Math.cos)),
    tan: one(onCircle(Math.tan)),
    asin: one(Math.asin),
    acos: one(Math.acos),
    atan: one(Math.atan),
    atan2: two(Math.atan2),
    sinh: one(Math.sinh),
    cosh: one(Math.cosh),
    tanh: one(Math.tanh),
    radians: one((degrees) => (degrees * Math.PI) / 180),
    degrees: one((radians) => (radians * 180) / Math.PI),
    floor: one((value) => Math.floor(tidy(value))),
    ceil: one((value) => Math.ceil(tidy(value))),
    round: { f: round, counts: [1, 2] },
    significant: two((value, figures) => (figures >= 1 && figures <= 15 ? Number(value.toPrecision(figures)) : NaN)),
    choose: {
      f: (place, ...values) => values[place - 1] ?? NaN,
      counts: Array.from({ length: 100 }, (_, at) => at + 2),
    },
    factorial: one(factorial),
    pow: two(Math.pow),
    mod: two(modulo),
    fmod: two((a, b) => a % divisor(b)),
    gcd: several((...values) => values.reduce(gcd)),
    lcm: several((...values) => values.reduce((a, b) => Math.abs(a * b) / gcd(a, b))),
    min: several(Math.min),
    max: several(Math.max),
  }),
);

const ARITHMETIC = new Map<string, (a: number, b: number) => Value>(
  Object.entries({
    "+": add,
    "-": (a, b) => add(a, -b),
    [NEGATION]: (_, b) => -b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / divisor(b),
    "%": modulo,
    "^": Math.pow,
    "**": Math.pow,
    "<": (a, b) => tidy(a) < tidy(b),
    "<=": (a, b) => tidy(a) <= tidy(b),
    ">": (a, b) => tidy(a) > tidy(b),
    ">=": (a, b) => tidy(a) >= tidy(b),
  } satisfies Record<string, (a: number, b: number) => Value>),
);

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

type LookUp = (name: string) => Value | undefined;
type Compiled = (lookUp: LookUp) => Value;

const asNumber = (value: Value) =>
  typeof value === "number" ? value : fail("not_arithmetic", { value: String(value) });
const asTruth = (value: Value) => (typeof value === "boolean" ? value : fail("not_a_condition"));
const real = (value: Value) => (typeof value === "number" && !Number.isFinite(value) ? fail("no_real_value") : value);
const isEqual = (a: Value, b: Value) =>
  typeof a === "number" && typeof b === "number" ? tidy(a) === tidy(b) : a === b;

function compileBinary({ operator, left, right }: jsep.BinaryExpression, names: Set<string>): Compiled {
  const a = compile(left, names);
  const b = compile(right, names);
  if (operator === "&&") return (lookUp) => asTruth(a(lookUp)) && asTruth(b(lookUp));
  if (operator === "||") return (lookUp) => asTruth(a(lookUp)) || asTruth(b(lookUp));
  if (operator === "==" || operator === "!=") return (lookUp) => isEqual(a(lookUp), b(lookUp)) === (operator === "==");
  const operate = ARITHMETIC.get(operator) ?? fail("formula_symbol", { text: operator });
  return (lookUp) => real(operate(asNumber(a(lookUp)), asNumber(b(lookUp))));
}

function compileCall({ callee, arguments: given }: jsep.CallExpression, names: Set<string>): Compiled {
  const name = typeof callee.name === "string" ? callee.name : "(";
  const { f, counts } = FUNCTIONS.get(name) ?? fail("unknown_function", { name });
  if (!counts.includes(given.length)) fail("argument_count", { name, count: counts[0] ?? 1 });
  const parts = given.map((argument) => compile(argument, names));
  return (lookUp) => real(f(...parts.map((part) => asNumber(part(lookUp)))));
}

/** Adds the names that it uses to `names`. */
function compile(expression: jsep.Expression, names: Set<string>): Compiled {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case "Literal": {
      const { value } = node;
      return value === null || value instanceof RegExp ? fail("formula_symbol", { text: node.raw }) : () => real(value);
    }
    case "Identifier":
      names.add(node.name);
      return (lookUp) => lookUp(node.name) ?? CONSTANTS.get(node.name) ?? fail("unknown_variable", { name: node.name });
    case "UnaryExpression": {
      const of = compile(node.argument, names);
      if (node.operator === "~") fail("formula_symbol", { text: node.operator });
      return node.operator === "!" ? (lookUp) => !asTruth(of(lookUp)) : of;
    }
    case "BinaryExpression":
      return compileBinary(node, names);
    case "CallExpression":
      return compileCall(node, names);
    case "ConditionalExpression": {
      const test = compile(node.test, names);
      const ifSo = compile(node.consequent, names);
      const ifNot = compile(node.alternate, names);
      return (lookUp) => (asTruth(test(lookUp)) ? ifSo : ifNot)(lookUp);
    }
    default:
      return fail("formula_unreadable");
  }
}

const LONGEST_FORMULA = 1000;
const MOST_KEPT = 5000;

function read(formula: string): { compiled: Compiled; names: Set<string> } {
  if (formula.length > LONGEST_FORMULA) fail("too_long", { limit: LONGEST_FORMULA });
  const names = new Set<string>();
  return { compiled: compile(treeOf(formula), names), names };
}

/** Words and signs that teachers write, outside any quoted text. */
const SPELLINGS = /"[^"]*"|'[^']*'|\band\b|\bor\b|<>|[=!<>]==?|[=≠≤≥×−]/g;
const MEANINGS = new Map(
  Object.entries({ and: "&&", or: "||", "<>": "!=", "=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "×": "*", "−": "-" }),
);

const LEADING_MINUS = /"[^"]*"|'[^']*'|(?<=(?:^|[-+*/%^(,?:<>=&|!])\s*)-/g;

function treeOf(formula: string): jsep.Expression {
  try {
    const spelled = formula.replace(SPELLINGS, (written) => MEANINGS.get(written) ?? written);
    return jsep(spelled.replace(LEADING_MINUS, (written) => (written === "-" ? `0${NEGATION}` : written)));
  } catch {
    return fail("formula_unreadable");
  }
}

const kept = new Map<string, ReturnType<typeof read>>();

function readOnce(formula: string): ReturnType<typeof read> {
  const found = kept.get(formula) ?? read(formula);
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(formula, found);
  return found;
}

/** The variables that it uses. One of `declared` may take the name of a constant. */
export const namesIn = (formula: string, declared: readonly string[]): string[] =>
  [...readOnce(formula).names].filter((name) => declared.includes(name) || !CONSTANTS.has(name));

/** Throws a `FormulaError` if it has no value. */
export const evaluate = (formula: string, lookUp: LookUp): Value => readOnce(formula).compiled(lookUp);

export const holds = (condition: string, lookUp: LookUp): boolean => asTruth(evaluate(condition, lookUp));
