/*
 * Exact arithmetic. Two fractions of polynomials that agree at random points modulo a large prime are the same, but for a
 * chance of about their degree in 10^21 (Schwartz, 1980; Zippel, 1979). No power is too high for it.
 */
import { seededRandom } from "@/lib/engine/random";
import { magnitude, negated, over, plus, rational, times, type Rational } from "./rational";
import { allNodes, childrenOf, refuse, type Node } from "./tree";

/** Drawn at random, so that it is near no power of 2 or 10. */
const PRIME = 4398323849553618216047n;

const HIGHEST_POWER = 100_000n;
const HIGHEST_FACTORIAL = 1000n;
const MOST_DIGITS = 400;

const digitsOf = ({ top, bottom }: Rational) => magnitude(top).toString().length + bottom.toString().length;

function raised(base: Rational, { top: power, bottom }: Rational): Rational | undefined {
  if (bottom !== 1n || (base.top === 0n && power <= 0n)) return undefined;
  if (BigInt(digitsOf(base)) * magnitude(power) > BigInt(4 * MOST_DIGITS)) refuse("too_large");
  const top = base.top ** magnitude(power);
  const below = base.bottom ** magnitude(power);
  return power < 0n ? rational(below, top) : rational(top, below);
}

function factorial(count: bigint): bigint {
  if (count > HIGHEST_FACTORIAL) refuse("too_large");
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return product;
}

const naturalIn = (value: Rational | undefined) => (value?.bottom === 1n && value.top >= 0n ? value.top : undefined);

function computeConstant(node: Node): Rational | undefined {
  if (node.kind === "number") return node.value;
  if (node.kind === "call" && node.name === "factorial") {
    const count = naturalIn(constantOf(node.of));
    return count === undefined ? undefined : rational(factorial(count));
  }
  const [left, right] = childrenOf(node).map(constantOf);
  if (node.kind === "brackets") return left;
  if (node.kind === "negative") return left && negated(left);
  if (node.kind !== "operation" || !left || !right) return undefined;
  if (node.operator === "^") return raised(left, right);
  if (node.operator === "/") return right.top === 0n ? undefined : over(left, right);
  if (node.operator === "*") return times(left, right);
  return plus(left, node.operator === "+" ? right : negated(right));
}

const constants = new WeakMap<Node, Rational | undefined>();

/** The value of an exponent or the like, if it is arithmetic on numbers alone. Refuses one that is enormous. */
export function constantOf(node: Node): Rational | undefined {
  if (constants.has(node)) return constants.get(node);
  const value = computeConstant(node);
  if (value && digitsOf(value) > MOST_DIGITS) refuse("too_large");
  constants.set(node, value);
  return value;
}

export function wholePowerOf(node: Node): bigint | undefined {
  const power = node.kind === "operation" && node.operator === "^" ? constantOf(node.right) : undefined;
  if (power && magnitude(power.top) > HIGHEST_POWER * power.bottom) refuse("too_large");
  return power?.bottom === 1n ? power.top : undefined;
}

function factorialCountOf(node: Node): bigint | undefined {
  const count = node.kind === "call" && node.name === "factorial" ? naturalIn(constantOf(node.of)) : undefined;
  if (count !== undefined && count > HIGHEST_FACTORIAL) refuse("too_large");
  return count;
}

/** Whether it is a root, a function or a power that exact arithmetic cannot see into. */
export function isOpaque(node: Node): boolean {
  if (node.kind === "operation") return node.operator === "^" && wholePowerOf(node) === undefined;
  if (node.kind === "call") return factorialCountOf(node) === undefined;
  return node.kind === "root" || node.kind === "log";
}

/** Refuses a power or a factorial that is out of all proportion, before any work is done on it. */
export const checkSize = (node: Node): void => allNodes(node).forEach(isOpaque);

const reduced = (value: bigint) => ((value % PRIME) + PRIME) % PRIME;

/** By Euclid's extended algorithm. */
function inverse(value: bigint): bigint {
  if (value === 0n) refuse("no_value");
  let before = { rest: PRIME, factor: 0n };
  let now = { rest: value, factor: 1n };
  while (now.rest > 1n) {
    const quotient = before.rest / now.rest;
    const next = { rest: before.rest - quotient * now.rest, factor: before.factor - quotient * now.factor };
    before = now;
    now = next;
  }
  return reduced(now.factor);
}

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  let square = exponent < 0n ? inverse(base) : base;
  for (let rest = magnitude(exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % PRIME;
    square = (square * square) % PRIME;
  }
  return result;
}

const factorialResidues = [1n];

function factorialResidue(count: number): bigint {
  for (let next = factorialResidues.length; next <= count; next++)
    factorialResidues.push(((factorialResidues.at(-1) ?? 1n) * BigInt(next)) % PRIME);
  return factorialResidues[count] ?? 1n;
}

function drawn(name: string): bigint {
  const random = seededRandom(name);
  const bits = () => BigInt(Math.floor(random() * 2 ** 32));
  return ((bits() << 32n) | bits()) % PRIME;
}

/** `letters` seeds the letters' values, and `opaque` those that stand in for roots and functions. */
export function residueOf(node: Node, seeds: { letters: number; opaque: number }): bigint {
  if (node.kind === "letter") return drawn(`${node.name} ${seeds.letters}`);
  if (node.kind === "number") return reduced(node.value.top * inverse(node.value.bottom % PRIME));
  const count = factorialCountOf(node);
  if (count !== undefined) return factorialResidue(Number(count));
  const [left = 0n, right = 0n] = childrenOf(node).map((child) => residueOf(child, seeds));
  if (isOpaque(node)) return drawn(`${node.kind === "call" ? node.name : node.kind} ${left} ${right} ${seeds.opaque}`);
  if (node.kind !== "operation") return node.kind === "negative" ? reduced(-left) : left;
  switch (node.operator) {
    case "+":
      return reduced(left + right);
    case "-":
      return reduced(left - right);
    case "*":
      return reduced(left * right);
    case "/":
      return reduced(left * inverse(right));
    case "^":
      return power(left, wholePowerOf(node) ?? 1n);
  }
}
