/* The expressions of QTI 2 and 3 that marking commonly uses. Every value is a list, and NULL is the empty one. */
import { elements, textOf, type XmlElement } from "../../xml";

export type Value = readonly string[];

export interface Scope {
  variables: Map<string, Value>;
  correct: (id: string) => Value;
  mapped: (id: string) => number;
  /** Whether two values of this variable are the same only in the same order. */
  isOrdered: boolean;
}

/** Marking that cannot be followed, so that only what the item declares as right can be used. */
export class Unfollowed extends Error {}

const TRUE: Value = ["true"];
export const isTrue = (value: Value | undefined): boolean => value?.[0] === "true";
const truth = (holds: boolean): Value => (holds ? TRUE : ["false"]);

export const tidyValue = (text: string): string => text.trim().replace(/\s+/g, " ");

const isEqual = (a: string, b: string | undefined) => a === b || (a !== "" && b !== "" && Number(a) === Number(b));

type Operator = (operands: Value[], attributes: XmlElement["attributes"], scope: Scope) => Value;

const arithmetic =
  (work: (...numbers: number[]) => number | boolean): Operator =>
  (operands) =>
    operands.some((value) => value.length === 0) ? [] : [String(work(...operands.flat().map(Number)))];

/** How far below and above its first operand an <equal> lets its second be. Relative margins are shares of `value`. */
export function marginsOf(
  { toleranceMode = "exact", tolerance = "0" }: XmlElement["attributes"],
  value: number,
): [number, number] {
  const [below = 0, above = below] = toleranceMode === "exact" ? [] : tolerance.trim().split(/\s+/).map(Number);
  if (Number.isNaN(below + above)) throw new Unfollowed();
  const unit = toleranceMode === "relative" ? Math.abs(value) / 100 : 1;
  return [below * unit, above * unit];
}

const folded = (value: Value | undefined, { caseSensitive }: XmlElement["attributes"]) =>
  caseSensitive === "false" ? value?.[0]?.toLowerCase() : value?.[0];

const operators = new Map<string, Operator>(
  Object.entries({
    null: () => [],
    variable: (_, { identifier = "" }, { variables }) => variables.get(identifier) ?? [],
    correct: (_, { identifier = "" }, { correct }) => correct(identifier),
    mapResponse: (_, { identifier = "" }, { mapped }) => [String(mapped(identifier))],
    multiple: (operands) => operands.flat(),
    ordered: (operands) => operands.flat(),
    index: ([list = []], { n }) => list.slice(Number(n) - 1, Number(n)),
    containerSize: ([list = []]) => [String(list.length)],
    isNull: ([value = []]) => truth(value.length === 0),
    not: ([value = []]) => (value.length === 0 ? [] : truth(!isTrue(value))),
    and: (operands) => truth(operands.every(isTrue)),
    or: (operands) => truth(operands.some(isTrue)),
    member: ([a = [], b = []]) => truth(a.some((one) => b.includes(one))),
    contains: ([a = [], b = []]) => truth(b.length > 0 && b.every((one) => a.includes(one))),
    delete: ([a = [], b = []]) => b.filter((one) => !a.includes(one)),
    match([a = [], b = []], _, { isOrdered }) {
      const [first, second] = isOrdered ? [a, b] : [a.toSorted(), b.toSorted()];
      return a.length === 0 || b.length === 0
        ? []
        : truth(a.length === b.length && first.every((one, at) => isEqual(one, second[at])));
    },
    stringMatch([a, b], attributes) {
      if (attributes.substring === "true") throw new Unfollowed();
      return truth(folded(a, attributes) === folded(b, attributes));
    },
    equal([a = [], b = []], attributes) {
      const first = Number(a[0]);
      const second = Number(b[0]);
      // Authors mean a relative margin as a share of the key, whichever operand that is.
      const [below, above] = marginsOf(attributes, Math.max(Math.abs(first), Math.abs(second)));
      return truth(second >= first - below && second <= first + above);
    },
    sum: arithmetic((...numbers) => numbers.reduce((total, number) => total + number, 0)),
    product: arithmetic((...numbers) => numbers.reduce((total, number) => total * number, 1)),
    subtract: arithmetic((a = NaN, b = NaN) => a - b),
    divide: arithmetic((a = NaN, b = NaN) => a / b),
    max: arithmetic(Math.max),
    min: arithmetic(Math.min),
    round: arithmetic((a = NaN) => Math.round(a)),
    integerToFloat: arithmetic((a = NaN) => a),
    lt: arithmetic((a = NaN, b = NaN) => a < b),
    lte: arithmetic((a = NaN, b = NaN) => a <= b),
    gt: arithmetic((a = NaN, b = NaN) => a > b),
    gte: arithmetic((a = NaN, b = NaN) => a >= b),
  } satisfies Record<string, Operator>),
);

/** No marking needs a longer list, and one that doubles itself would fill the memory. */
const LONGEST_VALUE = 10_000;

export function evaluate(node: XmlElement | undefined, scope: Scope): Value {
  if (node?.name === "baseValue") return [tidyValue(textOf(node))];
  const operator = operators.get(node?.name ?? "");
  const value =
    node &&
    operator?.(
      elements(node).map((operand) => evaluate(operand, scope)),
      node.attributes,
      scope,
    );
  if (!value || value.length > LONGEST_VALUE) throw new Unfollowed();
  return value;
}
