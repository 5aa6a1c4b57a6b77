/* The shadow test approach (van der Linden and Reese, 1998). */
import { cachedBy, sum } from "../../math";
import type { LinearConstraint } from "../design/constraints";
import type { Solver } from "../situation";
import { hasTags, valuesOf, type TestItem } from "../test-bank";
import { itemOf, type Test } from "../test";
import { testletsOf } from "./groups";

interface Row {
  coefficient: (item: TestItem) => number;
  min?: number;
  max?: number;
}

export function coefficientOf(item: TestItem, { tags, sum: attribute, coefficients }: LinearConstraint): number {
  if (!hasTags(item, tags)) return 0;
  if (coefficients) return Object.hasOwn(coefficients, item.id) ? (coefficients[item.id] ?? 0) : 0;
  return attribute === undefined ? 1 : Number(valuesOf(item, attribute)[0] ?? 0);
}

const blueprintOf = (test: Test): Row[] =>
  (test.design.constraints?.shadow ?? []).map((rule) => ({
    ...rule,
    coefficient: (item) => coefficientOf(item, rule),
  }));

/** Whether these items already make a test that meets the blueprint, so that it may stop early. */
export function meetsBlueprint(test: Test, items: readonly TestItem[]): boolean {
  return blueprintOf(test).every(({ coefficient, min = -Infinity, max = Infinity }) => {
    const total = sum(items.map(coefficient));
    return total >= min - 1e-9 && total <= max + 1e-9;
  });
}

const variable = (item: TestItem) => `x${item.index}`;

function expression(items: readonly TestItem[], coefficient: (item: TestItem) => number): string {
  const terms = items.flatMap((item) => {
    const value = coefficient(item);
    return value === 0 ? [] : `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${variable(item)}`;
  });
  return terms.join("\n ") || `0 ${items[0] ? variable(items[0]) : "x"}`;
}

function inequalities(test: Test, { coefficient, min, max }: Row): string[] {
  const left = expression(test.pool, coefficient);
  return [...(min === undefined ? [] : [`${left} >= ${min}`]), ...(max === undefined ? [] : [`${left} <= ${max}`])];
}

/** The part of the program that is the same at every step: blueprint, enemies and testlets. */
const standingRows = cachedBy((test: Test): string[] => {
  const enemies = (test.design.constraints?.enemies ?? []).map((ids): Row => ({
    coefficient: ({ id }) => Number(ids.includes(id)),
    max: 1,
  }));
  const together = [...testletsOf(test)].map(([member, { items }]): Row => ({
    coefficient: (item) => Number(item === member) - Number(item === items[0]),
    min: 0,
    max: 0,
  }));
  return [...blueprintOf(test), ...enemies, ...together].flatMap((row) => inequalities(test, row));
});

export interface ShadowRequest {
  value: (item: TestItem) => number;
  /** Those already given, which must be in it. */
  given: readonly TestItem[];
  /** How many others it has; by default, what those leave of `stop.max_items`. */
  room?: number;
  /** The others that may be. */
  isFree: (item: TestItem) => boolean;
}

/** The whole test of the greatest total value, or nothing if no test meets the constraints. */
export function assembleShadow(
  test: Test,
  { value, given, room, isFree }: ShadowRequest,
  solve: Solver,
): TestItem[] | undefined {
  const required = new Set([...given, ...(test.design.start?.items ?? []).map((id) => itemOf(test, id))]);
  const fixed = test.pool.flatMap((item) =>
    required.has(item) ? `${variable(item)} = 1` : isFree(item) ? [] : `${variable(item)} = 0`,
  );
  const length = room === undefined ? test.stop.max_items : given.length + room;
  const rows = [
    ...inequalities(test, { coefficient: () => 1, min: length, max: length }),
    ...standingRows(test),
    ...fixed,
  ];
  const program = [
    "Maximize",
    `value: ${expression(test.pool, (item) => (required.has(item) || !isFree(item) ? 0 : value(item)))}`,
    "Subject To",
    ...rows.map((row, at) => `c${at}: ${row}`),
    "Binaries",
    ...test.pool.map(variable),
    "End",
  ];
  const chosen = solve(program.join("\n"));
  return chosen?.flatMap((name) => test.items[Number(name.slice(1))] ?? []);
}
