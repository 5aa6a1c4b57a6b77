/* Whether an answer that has the right value is also written as the question asks. */
import { constantOf, isOpaque, wholePowerOf } from "./exact";
import { isReducible } from "./factors";
import { polynomialOf, randomLine, shareFactor, unknownItself, type Line, type Polynomial } from "./polynomial";
import { gcd } from "./rational";
import { nodeTex } from "./tex";
import { allNodes, bare, childrenOf, expressionOf, lettersIn, sidesOf, type Node, type Statement } from "./tree";

export type Form = "expanded" | "factored" | "simplified";

const isOperation = (node: Node, operators: string) => node.kind === "operation" && operators.includes(node.operator);
const isSum = (node: Node): boolean => (node.kind === "negative" ? isSum(bare(node.of)) : isOperation(node, "+-"));

/** Without their signs. Brackets around a sum keep it one term. */
function termsOf(node: Node): Node[] {
  return node.kind === "operation" && isOperation(node, "+-") ? [...termsOf(node.left), node.right] : [node];
}

interface Factor {
  base: Node;
  exponent?: Node;
  /** Whether it is under the line of a fraction. */
  isBelow: boolean;
}

function factorsOf(node: Node, isBelow = false): Factor[] {
  if (node.kind === "brackets" || node.kind === "negative") return factorsOf(node.of, isBelow);
  if (node.kind !== "operation" || isOperation(node, "+-")) return [{ base: node, isBelow }];
  if (node.operator === "^") return [{ base: bare(node.left), exponent: bare(node.right), isBelow }];
  return [...factorsOf(node.left, isBelow), ...factorsOf(node.right, isBelow !== (node.operator === "/"))];
}

const isPlainNumber = ({ base, exponent }: Factor) => base.kind === "number" && !exponent;
const hasRepeats = (texts: readonly string[]) => new Set(texts).size < texts.length;

/** Like terms have the same. */
function likenessOf(term: Node): string {
  const factors = factorsOf(term).filter(
    ({ base, exponent }) => base.kind !== "number" || (exponent && !constantOf(exponent)),
  );
  const texts = factors.map(
    ({ base, exponent, isBelow }) => `${isBelow} ${nodeTex(base)} ${exponent ? nodeTex(exponent) : 1}`,
  );
  return texts.sort().join();
}

const hasSumAbove = (term: Node) => factorsOf(term).some(({ base, isBelow }) => isSum(base) && !isBelow);

function isExpanded(node: Node): boolean {
  const terms = termsOf(bare(node));
  const isOpen = ({ base, exponent, isBelow }: Factor) => {
    const power = exponent && constantOf(exponent);
    const canBeOpened = !exponent || (power?.bottom === 1n && power.top > 0n);
    return isBelow || !canBeOpened || !(isSum(base) || isOperation(base, "*/^"));
  };
  const isOneTerm = (factors: Factor[]) =>
    factors.every(isOpen) &&
    factors.filter((factor) => isPlainNumber(factor) && !factor.isBelow).length <= 1 &&
    !hasRepeats(factors.filter((factor) => !isPlainNumber(factor)).map(({ base }) => nodeTex(base)));
  return terms.every((term) => isOneTerm(factorsOf(term))) && !hasRepeats(terms.map(likenessOf));
}

const LINES = [1, 2, 3, 4, 5, 6, 7, 8].map(randomLine);

function linesFor(...nodes: Node[]): Line[] {
  const isInOneLetter = lettersIn(...nodes).length === 1 && !allNodes(...nodes).some(isOpaque);
  return isInOneLetter ? [unknownItself] : LINES;
}

/** Whether nothing more can be taken out of a sum. One that is too large to examine is taken to be so. */
function isPrimeSum(sum: Node): boolean {
  const found = linesFor(sum).map((line) => polynomialOf(sum, line));
  if (!found.every((terms) => terms !== undefined)) return true;
  const coefficients = found.flat();
  if (
    coefficients.every(({ bottom }) => bottom === 1n) &&
    coefficients.reduce((all, { top }) => gcd(all, top), 0n) !== 1n
  )
    return false;
  const length = Math.max(...found.map((terms) => terms.length));
  return length > 1 && found.some((terms: Polynomial) => terms.length === length && !isReducible(terms));
}

/** Tried up to this divisor. */
const LARGEST_DIVISOR = 10_000n;

/** Whether some whole number from 2, to this power, divides it and is not the number itself. */
function hasDivisor(value: bigint, power: bigint): boolean {
  for (let divisor = 2n; divisor <= LARGEST_DIVISOR && divisor * divisor <= value; divisor++) {
    if (value % divisor ** power === 0n) return true;
  }
  return false;
}

/** The sums and letters that are multiplied, each with its power. */
function primesOf(node: Node, power = 1): { base: Node; power: number }[] {
  return factorsOf(node).flatMap(({ base, exponent }) => {
    const own = power * Math.abs(Number((exponent && constantOf(exponent)?.top) ?? 1n));
    return isOperation(base, "*/^") || base.kind === "negative" ? primesOf(base, own) : { base, power: own };
  });
}

function isFactored(node: Node, isNumberAsked: boolean): boolean {
  return primesOf(node).every(({ base }) => {
    if (base.kind === "number") return !isNumberAsked || !hasDivisor(base.value.top, 1n);
    return !isSum(base) || isPrimeSum(base);
  });
}

function cancels(above: Node, below: Node): boolean {
  const pairs = linesFor(above, below).map((line) => [polynomialOf(above, line), polynomialOf(below, line)]);
  if (pairs.every(([top, bottom]) => top && bottom && shareFactor(top, bottom))) return true;
  const coefficients = pairs.flat().flatMap((terms) => terms ?? [{ top: 1n, bottom: 1n }]);
  return (
    coefficients.every(({ bottom }) => bottom === 1n) && coefficients.reduce((all, { top }) => gcd(all, top), 0n) > 1n
  );
}

/** Whether this one step of the working could be carried out, leaving aside the steps within it. */
function canBeWorkedOut(node: Node): boolean {
  if (node.kind === "negative") return bare(node.of).kind === "negative";
  if (node.kind === "root") {
    const radicand = bare(node.of);
    const degree = constantOf(node.index)?.top ?? 0n;
    return radicand.kind === "number" && degree > 1n && degree < 10n && hasDivisor(radicand.value.top, degree);
  }
  if (node.kind !== "operation") return false;
  const left = bare(node.left);
  const right = bare(node.right);
  if (node.operator === "^") {
    const power = wholePowerOf(node);
    const isSmallNumber =
      left.kind === "number" && left.digits !== "10" && power !== undefined && power <= 4n && power > 0n;
    return power === 0n || power === 1n || isSmallNumber || (power !== undefined && isOperation(left, "*^"));
  }
  if (isOperation(node, "+-")) {
    const terms = termsOf(node);
    const isIdle = (term: Node) => isSum(bare(term)) || factorsOf(term).some(({ base }) => nodeTex(base) === "0");
    return right.kind === "negative" || terms.some(isIdle) || hasRepeats(terms.map(likenessOf));
  }
  const factors = factorsOf(node);
  const above = factors.filter(({ isBelow }) => !isBelow);
  const below = factors.filter(({ isBelow }) => isBelow);
  const hasIdleOne = (side: Factor[]) => side.some((factor) => isPlainNumber(factor) && nodeTex(factor.base) === "1");
  // The 1 of (1/2)x is not idle.
  if (hasIdleOne(below) || (below.length === 0 && hasIdleOne(above))) return true;
  if ([above, below].some((side) => side.filter(isPlainNumber).length > 1)) return true;
  if (above.filter(({ base }) => base.kind === "root" && bare(base.of).kind === "number").length > 1) return true;
  if (hasRepeats(factors.filter((factor) => !isPlainNumber(factor)).map(({ base }) => nodeTex(base)))) return true;
  return above.some((top) => below.some((bottom) => cancels(top.base, bottom.base)));
}

/** Measures by which a simplified answer is no longer than the key. */
const MEASURES: ((side: Node) => number)[] = [
  (side) => allNodes(side).filter((node) => isOpaque(node) && node.kind !== "operation" && node.kind !== "root").length,
  (side) => Math.max(1, termsOf(bare(side)).filter((term) => factorsOf(term).some(isLetterBelow)).length),
  (side) =>
    termsOf(bare(side)).filter((term) => hasSumAbove(term) && !factorsOf(term).some(({ isBelow }) => isBelow)).length,
];

const isLetterBelow = ({ base, isBelow }: Factor) => isBelow && lettersIn(base).length > 0;

function isSimplified(answer: Statement, key: Statement): boolean {
  const total = (statement: Statement, measure: (side: Node) => number) => Math.max(...sidesOf(statement).map(measure));
  const isSpare = (node: Node): boolean => !canBeWorkedOut(node) && childrenOf(node).every(isSpare);
  const isKeyPlain = !allNodes(...sidesOf(key)).some(isOpaque);
  return (
    sidesOf(answer).every(isSpare) &&
    MEASURES.every((measure) => total(answer, measure) <= total(key, measure)) &&
    !(isKeyPlain && allNodes(...sidesOf(answer)).some(isOpaque))
  );
}

/** The letter that stands alone on one side of each of its equations or inequalities, and nowhere else in them. */
export function subjectsOf(statement: Statement): string[] {
  if (expressionOf(statement)) return [];
  return lettersIn(...sidesOf(statement)).filter((name) =>
    statement.flat().every(({ sides }) => {
      const holders = sides.filter((side) => lettersIn(side).includes(name));
      return holders.length === 1 && holders.every((side) => bare(side).kind === "letter");
    }),
  );
}

const factorCount = (statement: Statement) =>
  sidesOf(statement)
    .flatMap((side) => primesOf(side))
    .reduce((count, { base, power }) => count + (lettersIn(base).length > 0 ? power : 0), 0);

export function hasForm(answer: Statement, form: Form, key: Statement): boolean {
  if (form === "simplified") return isSimplified(answer, key);
  const sides = sidesOf(answer);
  if (form === "expanded") return sides.every(isExpanded);
  const isNumberAsked = lettersIn(...sidesOf(key)).length === 0;
  const isTooLarge = (side: Node) =>
    primesOf(side).some(({ base }) => isSum(base) && !polynomialOf(base, unknownItself));
  // What is too large to examine must have as many factors as the key.
  if (sides.some(isTooLarge) && factorCount(answer) < factorCount(key)) return false;
  return sides.every((side) => isFactored(side, isNumberAsked));
}
