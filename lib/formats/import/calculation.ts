/* Gathers the variables and formulas of another program's calculated question, while its texts are being converted. */
import { contentSchema, type Content } from "@/lib/catalog/questions";
import { workOut, type VariantValues } from "@/lib/catalog/variables/draw";
import type { Variable } from "@/lib/catalog/variables/schema";
import { publishingProblems } from "@/lib/catalog/variables/try-variants";

export const ONE_VARIANT = "its numbers varied from learner to learner; it is imported with the first set of them";

/** A variable as the file has it: a range to draw from, and the values that were drawn and saved. */
export interface Dataset {
  name: string;
  min: number;
  max: number;
  decimals: number;
  saved: number[];
}

/** As many as one formula can hold. */
const MOST_SETS = 40;

/** Letters alone, which come through any markup unchanged. */
const HELD = /OGIVEVARIABLE(\d+)X/g;

export class Calculation {
  private readonly variables = new Map<string, Variable>();
  /** Ogive's names, by the file's. */
  private readonly names = new Map<string, string>();

  /** With `isFromSaved`, a variant is one of the saved sets of values, and not any values within the ranges. */
  constructor(
    private readonly datasets: readonly Dataset[],
    private readonly isFromSaved: boolean,
  ) {
    const count = Math.min(MOST_SETS, ...datasets.map(({ saved }) => saved.length));
    for (const { name } of datasets) this.names.set(name, this.add(name, { min: 0, max: 0 }));
    const set = isFromSaved ? this.add("set", { min: 1, max: count }) : "";
    for (const { name, min, max, decimals, saved } of datasets) {
      const chosen = { formula: `choose(${set}, ${saved.slice(0, count).join(", ")})` };
      this.variables.set(this.nameOf(name) ?? "", isFromSaved ? chosen : { min, max, step: Number(`1e${-decimals}`) });
    }
  }

  nameOf(given: string): string | undefined {
    return this.names.get(given);
  }

  /** Returns the name that it got. */
  private add(wanted: string, variable: Variable): string {
    const base = wanted
      .replace(/[^a-zA-Z0-9]/g, "")
      .replace(/^(?![a-zA-Z])|^(?=pi$)/, "v")
      .slice(0, 24);
    let name = base;
    for (let number = 2; this.variables.has(name); number++) name = `${base}${number}`;
    this.variables.set(name, variable);
    return name;
  }

  /** The name of the variable that holds a formula's value. `given` is the file's name for it, if it has one. */
  formula(wanted: string, formula: string, decimals?: number, given?: string): string {
    const variable = { formula, decimals };
    const same = [...this.variables].find(([, other]) => JSON.stringify(other) === JSON.stringify(variable));
    const name = same?.[0] ?? this.add(wanted, variable);
    if (given !== undefined) this.names.set(given, name);
    return name;
  }

  /** Stands for a variable in a text, until `finish`. */
  hold(name: string): string {
    return `OGIVEVARIABLE${[...this.variables.keys()].indexOf(name)}X`;
  }

  /** All the values for one of the saved sets, to be compared with the file's own results. */
  valuesFor(set: number): VariantValues | undefined {
    const [setName = ""] = [...this.variables.keys()].slice(this.datasets.length);
    const own = this.datasets.map(({ name, saved }) => [this.nameOf(name) ?? "", saved[set] ?? NaN] as const);
    const inputs = this.isFromSaved ? { [setName]: set + 1 } : Object.fromEntries(own);
    const outcome = workOut({ variables: Object.fromEntries(this.variables) }, inputs);
    return "values" in outcome ? outcome.values : undefined;
  }

  /** The question with its variables; nothing if it could not be published. */
  finish(held: Content): Content | undefined {
    const names = [...this.variables.keys()];
    const json = JSON.stringify({ ...held, variables: Object.fromEntries(this.variables) });
    const { data } = contentSchema.safeParse(
      JSON.parse(json.replace(HELD, (_, at: string) => `{{${names[Number(at)] ?? ""}}}`)),
    );
    return data && publishingProblems(data, undefined).length === 0 ? data : undefined;
  }
}

/** Whether the saved values could have been drawn from their range. If not, the author chose them. */
const keepsToRange = ({ min, max, decimals, saved }: Dataset) =>
  min <= max && saved.every((value) => value >= min && value <= max && Number(value.toFixed(decimals)) === value);

/** Tries the ranges, and then the saved sets. `read` returns nothing if its formulas give other results than the file's. */
export function withVariables(
  datasets: readonly Dataset[],
  read: (calculation: Calculation) => Content | undefined,
  warn: (message: string) => void,
): Content | undefined {
  if (datasets.length === 0) return undefined;
  for (const isFromSaved of datasets.every(keepsToRange) ? [false, true] : [true]) {
    if (isFromSaved && datasets.some(({ saved }) => saved.length === 0)) break;
    const calculation = new Calculation(datasets, isFromSaved);
    const held = read(calculation);
    const content = held && calculation.finish(held);
    if (!content) continue;
    if (isFromSaved && datasets.some(({ saved }) => saved.length > MOST_SETS))
      warn(`only the first ${MOST_SETS} of its sets of values are used`);
    return content;
  }
  return undefined;
}

export const isSameResult = (own: unknown, theirs: number, margin = 0): boolean =>
  typeof own === "number" && Math.abs(own - theirs) <= margin + 1e-9 * Math.max(1, Math.abs(theirs));
