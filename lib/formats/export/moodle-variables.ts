/* A question's variables as Moodle's wildcards, with sets of values that meet its conditions. */
import { PLACEHOLDER, soleVariable } from "@/lib/catalog/fields";
import { variantsFrom, type VariantValues, type WithVariables } from "@/lib/catalog/variables/variant";
import { element, textElement } from "./xml-text";

const SETS = 20;
const LONGEST_FORMULA = 250;

/** Those that PHP has, by its names. */
const FUNCTIONS = new Map([
  ..."abs sqrt exp log10 sin cos tan asin acos atan atan2 sinh cosh tanh floor ceil round pow fmod min max"
    .split(" ")
    .map((name): [string, string] => [name, name]),
  ...Object.entries({ ln: "log", log: "log10", radians: "deg2rad", degrees: "rad2deg" }),
]);

export interface Wildcards {
  /** A variable as a formula of wildcards. One that PHP cannot work out is a wildcard itself, with its values saved. */
  formulaOf: (name: string) => string;
  /** The text with its placeholders as Moodle writes them. */
  inText: (text: string) => string;
  /** Of the wildcards that have been asked for. */
  definitions: () => string;
}

/** Moodle has variables in numerical and choice questions, whose keys and values must be numbers. */
function isCalculated(content: WithVariables): boolean {
  if (content.type === "numeric")
    return [content, ...(content.other_answers ?? [])].every(
      ({ key }) => typeof key === "number" || soleVariable(key) || !key.includes("{{"),
    );
  return "options" in content && "key" in content && !String(content.key).includes("{{");
}

function definition(name: string, values: readonly number[]): string {
  const places = Math.min(10, Math.max(...values.map((value) => String(value).split(".")[1]?.length ?? 0)));
  const settings = {
    status: "private",
    name,
    distribution: "uniform",
    minimum: Math.min(...values),
    maximum: Math.max(...values),
    decimals: places,
  };
  const items = values.map((value, at) =>
    element("dataset_item", element("number", String(at + 1)) + element("value", String(value))),
  );
  return element(
    "dataset_definition",
    [
      ...Object.entries(settings).map(([setting, value]) => element(setting, textElement(String(value)))),
      element("type", "calculated"),
      element("itemcount", String(values.length)),
      element("dataset_items", items.join("")),
      element("number_of_items", String(values.length)),
    ].join(""),
  );
}

/** Nothing if Moodle cannot vary this question. */
export function wildcardsOf(content: WithVariables): Wildcards | undefined {
  if (!isCalculated(content)) return undefined;
  const sets: VariantValues[] = [];
  for (const values of variantsFrom(content, "moodle")) if (sets.push(values) === SETS) break;
  if (sets.some((values) => Object.values(values).some((value) => typeof value !== "number"))) return undefined;
  const variables = new Map(Object.entries(content.variables ?? {}));
  const used = new Set<string>();
  const formulas = new Map<string, string>();

  function inPhp(name: string): string | undefined {
    const variable = variables.get(name);
    if (!variable || !("formula" in variable) || /[^\w\s.,+\-*/^()]/.test(variable.formula)) return undefined;
    const WORD = /\b[a-zA-Z]\w*/g;
    const isKnown = (word: string) => variables.has(word) || FUNCTIONS.has(word) || word === "pi";
    if (!(variable.formula.match(WORD) ?? []).every(isKnown)) return undefined;
    const php = variable.formula.replaceAll("^", "**").replace(WORD, (word) => {
      if (!variables.has(word)) return FUNCTIONS.get(word) ?? "pi()";
      const inner = formulaOf(word);
      return inner === `{${word}}` ? inner : `(${inner})`;
    });
    if (php.length > LONGEST_FORMULA) return undefined;
    return variable.decimals === undefined ? php : `round(${php}, ${variable.decimals})`;
  }
  function formulaOf(name: string): string {
    const php = formulas.get(name) ?? inPhp(name) ?? `{${name}}`;
    if (php === `{${name}}`) used.add(name);
    formulas.set(name, php);
    return php;
  }
  function inText(text: string): string {
    return text.replace(PLACEHOLDER, (placeholder, name: string, at: number) => {
      if (!variables.has(name)) return placeholder;
      const php = formulaOf(name);
      const written = php === `{${name}}` ? php : `{=${php}}`;
      // Moodle takes the braces away, and TeX may need them.
      return /(?:[\^_}]|\\[dt]?frac|\\sqrt)$/.test(text.slice(Math.max(0, at - 7), at)) ? `{${written}}` : written;
    });
  }
  const definitions = () =>
    element(
      "dataset_definitions",
      [...used]
        .map((name) =>
          definition(
            name,
            sets.map((values) => Number(values[name])),
          ),
        )
        .join(""),
    );
  return { formulaOf, inText, definitions };
}
