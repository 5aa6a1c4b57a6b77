/* Polynomials in one unknown with exact coefficients, for telling whether something factorises or cancels. */
import { seededRandom } from "@/lib/engine/random";
import { isOpaque, wholePowerOf } from "./exact";
import { gcd, negated, over, plus, rational, times, type Rational } from "./rational";
import { nodeTex } from "./tex";
import type { Node } from "./tree";

/** From the constant term up, with no zero at the end. */
export type Polynomial = Rational[];

/** Past this, finding factors takes too long. */
const HIGHEST_DEGREE = 12;
const LARGEST_COEFFICIENT = 10n ** 40n;
const ZERO = rational(0n);

function trimmed(terms: Polynomial): Polynomial {
  return terms.slice(0, terms.findLastIndex(({ top }) => top !== 0n) + 1);
}

function sum(a: Polynomial, b: Polynomial): Polynomial {
  return trimmed(Array.from({ length: Math.max(a.length, b.length) }, (_, at) => plus(a[at] ?? ZERO, b[at] ?? ZERO)));
}

function product(a: Polynomial, b: Polynomial): Polynomial {
  const shifted = a.map((factor, at) => [...Array<Rational>(at).fill(ZERO), ...b.map((term) => times(term, factor))]);
  return shifted.reduce(sum, []);
}

export function remainder(dividend: Polynomial, divisor: Polynomial): Polynomial {
  const lead = divisor.at(-1);
  let rest = dividend;
  while (lead && rest.length >= divisor.length) {
    const factor = negated(over(rest.at(-1) ?? ZERO, lead));
    rest = sum(rest, [
      ...Array<Rational>(rest.length - divisor.length).fill(ZERO),
      ...divisor.map((term) => times(term, factor)),
    ]);
  }
  return rest;
}

/** With whole coefficients that share no factor. */
export function primitive(terms: Polynomial): bigint[] {
  const common = terms.reduce((multiple, { bottom }) => (multiple * bottom) / gcd(multiple, bottom), 1n);
  const wholes = terms.map(({ top, bottom }) => (top * common) / bottom);
  const content = wholes.reduce(gcd, 0n);
  return wholes.map((term) => term / content);
}

export function shareFactor(a: Polynomial, b: Polynomial): boolean {
  if (b.length === 0) return a.length > 1;
  const rest = primitive(remainder(a, b)).map((term) => rational(term));
  return shareFactor(b, rest);
}

export const derivative = (terms: Polynomial): Polynomial =>
  terms.slice(1).map((term, at) => times(term, rational(BigInt(at + 1))));

const isManageable = (terms: Polynomial) =>
  terms.length <= HIGHEST_DEGREE + 1 &&
  terms.every(
    ({ top, bottom }) => top < LARGEST_COEFFICIENT && -top < LARGEST_COEFFICIENT && bottom < LARGEST_COEFFICIENT,
  );

const manageable = (terms: Polynomial) => (isManageable(terms) ? terms : undefined);

function raised(base: Polynomial, power: bigint): Polynomial | undefined {
  if (power < 0n || power > 64n) return undefined;
  let result: Polynomial | undefined = [rational(1n)];
  for (let done = 0n; result && done < power; done++) result = manageable(product(result, base));
  return result;
}

/** What a letter, root or function stands for, by its TeX. */
export type Line = (name: string) => Polynomial;

export const unknownItself: Line = () => [ZERO, rational(1n)];

/** Each letter becomes at + b. What factorises in many letters then factorises in one, and what does not seldom does. */
export function randomLine(seed: number): Line {
  return (name) => {
    const random = seededRandom(`${name} ${seed}`);
    const draw = (most: number) => BigInt(1 + Math.floor(random() * most)) * (random() < 0.5 ? -1n : 1n);
    return [rational(draw(9)), rational(draw(4))];
  };
}

/** Nothing if it divides by a letter, or is too large. */
export function polynomialOf(node: Node, line: Line): Polynomial | undefined {
  if (node.kind === "number") return manageable(trimmed([node.value]));
  if (node.kind === "brackets") return polynomialOf(node.of, line);
  if (node.kind === "negative") return polynomialOf(node.of, line)?.map(negated);
  if (node.kind !== "operation" || isOpaque(node)) return line(nodeTex(node));
  const left = polynomialOf(node.left, line);
  if (node.operator === "^") return left && raised(left, wholePowerOf(node) ?? -1n);
  const right = left && polynomialOf(node.right, line);
  if (!left || !right) return undefined;
  if (node.operator === "*") return manageable(product(left, right));
  if (node.operator !== "/") return manageable(sum(left, node.operator === "+" ? right : right.map(negated)));
  const [divisor] = right;
  return divisor && right.length === 1 ? manageable(left.map((term) => over(term, divisor))) : undefined;
}
