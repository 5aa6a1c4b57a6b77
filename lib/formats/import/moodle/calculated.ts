import { child, descendants, elements, textAt, type XmlElement } from "../../xml";
import { numberIn } from "../answers/typed";
import { ONE_VARIANT } from "../calculation";
import { unfit, type Reading } from "../question";
import { evaluate } from "./formula";
import { rawText } from "./xml-types";

/** `{a}`, and `{={a}*2}`. */
export const WILDCARD = /\{([^{}]+)\}/g;
export const FORMULA = /\{=((?:[^{}]|\{[^{}]*\})+)\}/g;

const shown = (value: number) => String(Number(value.toPrecision(12)));

export const withText = (node: XmlElement, name: string, text: string): XmlElement => ({
  ...node,
  children: [
    { name, attributes: {}, children: [text], line: node.line },
    ...elements(node).filter((other) => other.name !== name),
  ],
});

/** To the answer's number of decimals, or of significant figures. */
function rounded(value: number, answer: XmlElement): number {
  const length = Math.min(15, Math.max(0, Math.trunc(Number(textAt(answer, "correctanswerlength") || 2)) || 0));
  return Number(textAt(answer, "correctanswerformat") === "2" ? value.toPrecision(length || 1) : value.toFixed(length));
}

/** A calculated question as the numerical or multiple-choice one that its first set of values makes, if it cannot keep its variables. */
export function withFirstValues(question: XmlElement, { warn }: Reading): XmlElement {
  const values = new Map(
    descendants(question, "dataset_definition").map((definition) => {
      const first = textAt(child(definition, "dataset_items", "dataset_item"), "value");
      return [
        rawText(child(definition, "name")),
        first ? numberIn(first) : unfit("it is calculated, and has no set of values"),
      ];
    }),
  );
  const substituted = (text: string, wrap: (value: string) => string) =>
    text.replace(WILDCARD, (whole, name: string) => (values.has(name) ? wrap(String(values.get(name))) : whole));
  const valueOf = (formula: string) => evaluate(substituted(formula, (value) => `(${value})`));
  const filledIn = (text: string, show = shown) =>
    substituted(
      text.replace(FORMULA, (_, formula: string) => show(valueOf(formula))),
      String,
    );
  const isChoice = question.attributes.type === "calculatedmulti";

  function fillIn(node: XmlElement): XmlElement {
    if (node.name === "text") return { ...node, children: [filledIn(rawText(node))] };
    if (/^(name|file|dataset_definitions)$/.test(node.name)) return node;
    if (node.name !== "answer")
      return { ...node, children: node.children.map((part) => (typeof part === "string" ? part : fillIn(part))) };
    const formula = rawText(node);
    const answer = {
      ...node,
      children: elements(node)
        .filter(({ name }) => name !== "text")
        .map(fillIn),
    };
    if (isChoice)
      return withText(
        answer,
        "text",
        filledIn(formula, (value) => String(rounded(value, node))),
      );
    if (formula === "*") return withText(answer, "text", formula);
    const value = valueOf(formula);
    const tolerance = numberIn(textAt(node, "tolerance") || "0");
    // Tolerances of type 2 are absolute; the others are shares of the answer.
    const absolute = textAt(node, "tolerancetype") === "2" ? tolerance : tolerance * Math.abs(value);
    return withText(withText(answer, "text", shown(value)), "tolerance", shown(absolute));
  }
  warn(ONE_VARIANT);
  const filled = fillIn(question);
  const fractions = new Map(elements(filled, "answer").map((answer) => [rawText(answer), answer.attributes.fraction]));
  if (
    isChoice &&
    elements(filled, "answer").some((answer) => fractions.get(rawText(answer)) !== answer.attributes.fraction)
  )
    unfit("it is calculated, and its first set of values makes a right and a wrong option the same");
  return { ...filled, attributes: { type: isChoice ? "multichoice" : "numerical" } };
}
