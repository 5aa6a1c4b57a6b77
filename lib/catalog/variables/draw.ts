import { cachedBy } from "@/lib/engine/math";
import type { Random } from "@/lib/engine/random";
import { add, evaluate, FormulaError, holds, round, tidy, type Value } from "./formula";
import type { Template, Variable } from "./schema";

export type VariantValues = Record<string, Value>;

type Drawn = Exclude<Variable, { formula: string }>;

const drawnOf = cachedBy(({ variables = {} }: Template) =>
  Object.entries(variables).filter((entry): entry is [string, Drawn] => !("formula" in entry[1])),
);

/** Whole steps, unless the bounds or `decimals` call for finer ones. */
function stepOf({ min, max, step, decimals }: Extract<Drawn, { min: number }>): number {
  const placesIn = (value: number) =>
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].find((places) => round(value, places) === value) ?? 10;
  return step ?? 10 ** -(decimals ?? Math.max(placesIn(min), placesIn(max)));
}

/** The values that a variable can be drawn from, without listing them. */
const choicesOf = cachedBy((variable: Drawn): { count: number; valueAt: (at: number) => Value } => {
  if ("one_of" in variable) return { count: variable.one_of.length, valueAt: (at) => variable.one_of[at] ?? 0 };
  const step = stepOf(variable);
  return {
    count: 1 + Math.floor(tidy(add(variable.max, -variable.min) / step)),
    valueAt: (at) => tidy(add(variable.min, at * step)),
  };
});

const countOf = (variable: Drawn) => choicesOf(variable).count;
const valueAt = (variable: Drawn, at: number) => choicesOf(variable).valueAt(at);

/** Values for the variables that are drawn, which may not meet the conditions. */
export const drawInputs = (template: Template, random: Random): VariantValues =>
  Object.fromEntries(
    drawnOf(template).map(([name, variable]) => [name, valueAt(variable, Math.floor(random() * countOf(variable)))]),
  );

/** How many different draws there are. */
export const drawCount = (template: Template): number =>
  drawnOf(template).reduce((count, [, variable]) => count * countOf(variable), 1);

/** The draw at a place from 0 up to `drawCount`. */
export function inputsAt(template: Template, place: number): VariantValues {
  let rest = place;
  const entries = drawnOf(template).map(([name, variable]) => {
    const at = rest % countOf(variable);
    rest = Math.floor(rest / countOf(variable));
    return [name, valueAt(variable, at)] as const;
  });
  return Object.fromEntries(entries);
}

/** Of the values that a learner was given, those that are drawn; nothing if one is missing. */
export function inputsAmong(template: Template, values: VariantValues): VariantValues | undefined {
  const names = drawnOf(template).map(([name]) => name);
  if (!names.every((name) => Object.hasOwn(values, name))) return undefined;
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}

/** A decimal that ends loses its binary noise. A third keeps every digit, so that three of them make 1. */
function settled(value: number): number {
  if (Number.isInteger(value)) return value + 0;
  const short = Number(value.toPrecision(12));
  return short === Number(value.toPrecision(14)) ? short : value;
}

export interface Failure {
  path: string;
  error: FormulaError;
}

export type Outcome = { values: VariantValues } | { unmet: number } | Failure;

/** Works out the formulas. A condition that fails excuses a formula that has no value, as `b != 0` does `a/b`. */
export function workOut({ variables = {}, require = [] }: Template, inputs: VariantValues, isRequired = true): Outcome {
  const values = new Map<string, Value>();
  let failure: Failure | undefined;
  function attempt<Result>(path: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof FormulaError) failure ??= { path, error };
      throw error;
    }
  }
  function lookUp(name: string): Value | undefined {
    const variable = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (!variable || values.has(name)) return values.get(name);
    const raw =
      "formula" in variable
        ? attempt(`variables.${name}.formula`, () => evaluate(variable.formula, lookUp))
        : inputs[name];
    const { decimals } = variable;
    const value = typeof raw !== "number" ? raw : decimals === undefined ? settled(raw) : round(raw, decimals);
    if (value !== undefined) values.set(name, value);
    return value;
  }
  function orNothing<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof FormulaError) return undefined;
      throw error;
    }
  }

  for (const [at, condition] of isRequired ? require.entries() : []) {
    if (orNothing(() => attempt(`require[${at}]`, () => holds(condition, lookUp))) === false) return { unmet: at };
  }
  const all = Object.keys(variables).map((name) => [name, orNothing(() => lookUp(name)) ?? 0] as const);
  return failure ?? { values: Object.fromEntries(all) };
}
