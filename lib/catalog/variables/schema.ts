import { z } from "zod";
import { addProblem, failsAs } from "@/lib/validation";
import { filledText, text, VARIABLE_NAME } from "../fields";
import { FormulaError, namesIn } from "./formula";

/** Rounds the value to this many places, and shows them all, as in a price. */
const decimals = z.int().min(0).max(10).optional();

const range = z
  .strictObject({ min: z.number(), max: z.number(), step: z.number().positive().optional(), decimals })
  .refine(({ min, max }) => min <= max, { path: ["max"], ...failsAs("max_below_min") });

const list = z.strictObject({
  one_of: z
    .array(z.union([z.number(), text.max(500)]))
    .min(1)
    .max(1000),
  decimals,
});

const formula = z.strictObject({ formula: filledText, decimals });

const variable = z.union([range, list, formula], {
  error: 'must have "min" and "max", or "one_of", or "formula"',
});

export type Variable = z.infer<typeof variable>;

const MOST_VARIABLES = 50;

export const variableFields = {
  /** Each learner gets their own values. `{{name}}` stands for one in any text or key. */
  variables: z.record(text, variable).optional(),
  /** Conditions that the values must meet, such as `a != b`. */
  require: z.array(filledText).max(20).optional(),
};

export type Template = z.infer<z.ZodObject<typeof variableFields>>;

/** Names and formulas must make sense. Whether every draw works is for publishing to try. */
export function checkVariables({ variables = {}, require = [] }: Template, context: z.RefinementCtx): void {
  const names = Object.keys(variables);
  if (names.length > MOST_VARIABLES) {
    addProblem(context, ["variables"], "too_many_entries", { limit: MOST_VARIABLES });
    return;
  }
  function usedBy(text: string, path: PropertyKey[]): string[] {
    try {
      const used = namesIn(text, names);
      const unknown = used.find((name) => !names.includes(name));
      if (unknown) addProblem(context, path, "unknown_variable", { name: unknown });
      return used;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      addProblem(context, path, error.code, error.values);
      return [];
    }
  }
  const needs = new Map<string, string[]>();
  for (const [name, definition] of Object.entries(variables)) {
    if (!VARIABLE_NAME.test(name)) addProblem(context, ["variables", name], "not_a_variable_name");
    if ("formula" in definition) needs.set(name, usedBy(definition.formula, ["variables", name, "formula"]));
  }
  require.forEach((condition, at) => usedBy(condition, ["require", at]));
  for (const [name, direct] of needs) {
    const reached = new Set(direct);
    // A set's iteration reaches the entries added during it.
    for (const other of reached) needs.get(other)?.forEach((next) => reached.add(next));
    if (reached.has(name)) addProblem(context, ["variables", name, "formula"], "circular_formula");
  }
}

/** The variables alone, of a question that may be unfinished. */
export const templateSchema = z.object(variableFields).superRefine(checkVariables);
