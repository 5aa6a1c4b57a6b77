/* Canvas's formula questions, with their variables. */
import type { Content } from "@/lib/catalog/questions";
import { child, elements, textAt, textOf, type XmlElement } from "../../xml";
import { numberIn } from "../answers/typed";
import { isSameResult, withVariables, type Calculation, type Dataset } from "../calculation";
import type { BodyOf, Reading } from "../question";

const FUNCTIONS = new Map(Object.entries({ fact: "factorial", deg_to_rad: "radians", rad_to_deg: "degrees" }));

const placesIn = (text = "") => Math.min(10, Math.max(0, Math.trunc(Number(text)) || 0));

function datasetsOf(calculated: XmlElement, sets: readonly XmlElement[]): Dataset[] {
  return elements(child(calculated, "vars"), "var").map((variable) => {
    const { name = "", scale } = variable.attributes;
    const valueIn = (set: XmlElement) => elements(set, "var").find(({ attributes }) => attributes.name === name);
    return {
      name,
      min: Number(textAt(variable, "min") || NaN),
      max: Number(textAt(variable, "max") || NaN),
      decimals: placesIn(scale),
      saved: sets.map((set) => numberIn(textOf(valueIn(set)))),
    };
  });
}

/** The answer's margin, as a size or as a share. */
export function marginOf(calculated: XmlElement | undefined): { size: number; isShare: boolean } {
  const margin = textAt(calculated, "answer_tolerance") || "0";
  const isShare = margin.endsWith("%") || child(calculated, "answer_tolerance")?.attributes.margin_type === "percent";
  return { size: Math.abs(numberIn(margin.replace("%", ""))) / (isShare ? 100 : 1), isShare };
}

/** Nothing if its formulas do not give the answers that Canvas saved. */
export function formulaContent(
  calculated: XmlElement,
  stem: string,
  { warn }: Reading,
  withStem: (body: BodyOf<"numeric">, stem: string) => Content,
): Content | undefined {
  const sets = elements(child(calculated, "var_sets"), "var_set");
  const formulas = child(calculated, "formulas");
  const decimals = placesIn(formulas?.attributes.decimal_places);
  const { size, isShare } = marginOf(calculated);

  function read(calculation: Calculation): Content | undefined {
    // A line may name its value for the lines after it. The last is the answer.
    let answer = "";
    for (const [at, line] of elements(formulas, "formula").entries()) {
      const [, given, text = ""] = /^\s*(?:(\w+)\s*=(?!=))?(.*)$/s.exec(textOf(line)) ?? [];
      const formula = text
        .trim()
        .replace(/\b[a-zA-Z_]\w*/g, (word) => calculation.nameOf(word) ?? FUNCTIONS.get(word) ?? word);
      const isLast = at === elements(formulas, "formula").length - 1;
      answer = calculation.formula(
        isLast ? "answer" : (given ?? "value"),
        formula,
        isLast ? decimals : undefined,
        given,
      );
    }
    const agrees = (set: XmlElement, at: number) =>
      isSameResult(calculation.valuesFor(at)?.[answer], numberIn(textAt(set, "answer")), 0.51 * 10 ** -decimals);
    if (!sets.slice(0, 10).every(agrees)) return undefined;
    const held = stem.replace(/\[(\w+)\]|`(\w+)`/g, (whole, inBrackets?: string, inTicks?: string) => {
      const name = calculation.nameOf(inBrackets ?? inTicks ?? "");
      return name ? calculation.hold(name) : whole;
    });
    const margin = isShare ? { relative_tolerance: size || undefined } : { tolerance: size || undefined };
    return withStem({ type: "numeric", key: calculation.hold(answer), ...margin }, held);
  }
  return withVariables(datasetsOf(calculated, sets), read, warn);
}
