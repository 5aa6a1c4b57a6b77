import type { Invalid } from "../questions/question-type";
import type { Rational } from "./rational";

export const TRIGONOMETRIC = ["sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh"] as const;
export const INVERSES = { sin: "arcsin", cos: "arccos", tan: "arctan" } as const;

export type FunctionName =
  (typeof TRIGONOMETRIC)[number] | (typeof INVERSES)[keyof typeof INVERSES] | "ln" | "abs" | "factorial" | "degrees";

export type Operator = "+" | "-" | "*" | "/" | "^";

/** An expression as it was written, brackets and all. */
export type Node =
  /** `digits` has a point for decimals and no grouping; `exponent` is that of E notation. */
  | { kind: "number"; value: Rational; digits: string; exponent?: number }
  | { kind: "letter"; name: string }
  | { kind: "brackets" | "negative"; of: Node }
  | { kind: "call"; name: FunctionName; of: Node }
  /** `index` is a root's degree or a logarithm's base. */
  | { kind: "root" | "log"; index: Node; of: Node }
  | { kind: "operation"; operator: Operator; left: Node; right: Node };

export type Sign = "=" | "≠" | "<" | "≤" | ">" | "≥";

/** `1 < x ≤ 3` has three sides and two signs. An expression is one side. */
export interface Chain {
  sides: Node[];
  signs: Sign[];
}

/** Holds when all the chains of any one case do: cases are joined by "or", and chains by "and". */
export type Statement = Chain[][];

/** Thrown to leave a walk of the tree, and caught by `orInvalid`. */
class Refusal extends Error {
  constructor(readonly verdict: Invalid) {
    super(verdict.invalid);
  }
}

export function refuse(invalid: Invalid["invalid"], values?: Invalid["values"]): never {
  throw new Refusal({ invalid, values });
}

export function orInvalid<Result>(work: () => Result): Result | Invalid {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error.verdict;
    throw error;
  }
}

export const whole = (value: number): Node => ({
  kind: "number",
  value: { top: BigInt(value), bottom: 1n },
  digits: String(value),
});

export const operation = (operator: Operator, left: Node, right: Node): Node => ({
  kind: "operation",
  operator,
  left,
  right,
});

export const bare = (node: Node): Node => (node.kind === "brackets" ? bare(node.of) : node);

export function childrenOf(node: Node): Node[] {
  if (node.kind === "operation") return [node.left, node.right];
  if ("index" in node) return [node.index, node.of];
  return "of" in node ? [node.of] : [];
}

/** The nodes and all within them. */
export function allNodes(...roots: Node[]): Node[] {
  const found = [...roots];
  // An array's iteration reaches the entries added during it.
  for (const node of found) found.push(...childrenOf(node));
  return found;
}

export const CONSTANTS = new Map([
  ["e", Math.E],
  ["π", Math.PI],
]);

export const lettersIn = (...roots: Node[]): string[] => [
  ...new Set(allNodes(...roots).flatMap((node) => (node.kind === "letter" ? node.name : []))),
];

export const variablesIn = (...roots: Node[]): string[] =>
  lettersIn(...roots)
    .filter((name) => !CONSTANTS.has(name))
    .sort();

export const sidesOf = (statement: Statement): Node[] => statement.flat().flatMap(({ sides }) => sides);

/** The expression that a statement is, if it has no sign. */
export function expressionOf(statement: Statement): Node | undefined {
  const sides = sidesOf(statement);
  return sides.length === 1 ? sides[0] : undefined;
}
