/* Moodle's calculated, calculatedsimple and calculatedmulti questions, with their variables. */
import type { Content } from "@/lib/catalog/questions";
import { child, descendants, elements, textAt, type XmlElement } from "../../xml";
import { numberIn } from "../answers/typed";
import { isSameResult, withVariables, type Calculation, type Dataset } from "../calculation";
import { Unfit, type Reading } from "../question";
import { FORMULA, WILDCARD, withText } from "./calculated";
import { evaluate } from "./formula";
import { rawText } from "./xml-types";

function datasetsOf(question: XmlElement): Dataset[] {
  return descendants(question, "dataset_definition").map((definition) => {
    const setting = (name: string) => Number(rawText(child(definition, name)) || NaN);
    const items = elements(child(definition, "dataset_items"), "dataset_item");
    const inOrder = items.toSorted((a, b) => Number(textAt(a, "number")) - Number(textAt(b, "number")));
    return {
      name: rawText(child(definition, "name")),
      min: setting("minimum"),
      max: setting("maximum"),
      decimals: Math.min(10, Math.max(0, Math.trunc(setting("decimals")) || 0)),
      saved: inOrder.map((item) => numberIn(textAt(item, "value"))),
    };
  });
}

const FUNCTIONS: Record<string, string> = { log: "ln", deg2rad: "radians", rad2deg: "degrees" };

const translated = (php: string, calculation: Calculation) =>
  php
    .replace(/\bpi\(\s*\)/g, "pi")
    .replace(/\b(log|deg2rad|rad2deg)(?=\s*\()/g, (name) => FUNCTIONS[name] ?? name)
    .replace(WILDCARD, (whole, name: string) => calculation.nameOf(name) ?? whole)
    .replace(/\s+/g, " ");

const lengthOf = (answer: XmlElement) =>
  Math.min(10, Math.max(0, Math.trunc(Number(textAt(answer, "correctanswerlength") || 2)) || 0));

const isInFigures = (answer: XmlElement) => textAt(answer, "correctanswerformat") === "2";

type Target = { key: string; tolerance?: number; relative_tolerance?: number };

function marginOf(answer: XmlElement, { warn }: Reading): Omit<Target, "key"> {
  const margin = Math.abs(numberIn(textAt(answer, "tolerance") || "0"));
  const kind = textAt(answer, "tolerancetype");
  if (margin === 0) return {};
  if (kind === "3") warn("its geometric tolerance is taken as a relative one");
  return kind === "2" ? { tolerance: margin } : { relative_tolerance: margin };
}

/** `readPlain` reads a numerical or multiple-choice question. Nothing if the formulas cannot be carried over. */
export function calculatedContent(
  question: XmlElement,
  reading: Reading,
  readPlain: (plain: XmlElement) => Content | undefined,
): Content | undefined {
  const datasets = datasetsOf(question);
  const isChoice = question.attributes.type === "calculatedmulti";
  const firsts = new Map(datasets.map(({ name, saved }) => [name, saved[0]]));

  function read(calculation: Calculation): Content | undefined {
    const results = new Map<string, { php: string; margin: number }>();
    function hold(wanted: string, php: string, answer?: XmlElement): string {
      const formula = translated(php, calculation);
      const places = answer && lengthOf(answer);
      const name =
        answer && isInFigures(answer)
          ? calculation.formula(wanted, `significant(${formula}, ${places || 1})`)
          : calculation.formula(wanted, formula, places);
      results.set(name, { php, margin: answer ? (isInFigures(answer) ? Infinity : 10 ** -(places ?? 0)) : 0 });
      return calculation.hold(name);
    }
    const held = (text: string, answer?: XmlElement) =>
      text
        .replace(FORMULA, (_, php: string) => hold(answer ? "option" : "value", php, answer))
        .replace(WILDCARD, (whole, given: string) => {
          const name = calculation.nameOf(given);
          return name ? calculation.hold(name) : whole;
        });

    // Each numerical answer is read as its own place in this list, and then exchanged for its formula.
    const targets: Target[] = [];
    function convert(node: XmlElement): XmlElement {
      if (node.name === "text") return { ...node, children: [held(rawText(node))] };
      if (/^(name|file|dataset_definitions)$/.test(node.name)) return node;
      const text = rawText(node);
      const parts = node.name === "answer" ? elements(node).filter(({ name }) => name !== "text") : node.children;
      const converted = { ...node, children: parts.map((part) => (typeof part === "string" ? part : convert(part))) };
      if (node.name !== "answer") return converted;
      if (isChoice || text === "*") return withText(converted, "text", held(text, node));
      const place = targets.push({ key: hold("answer", text), ...marginOf(node, reading) });
      return withText(withText(converted, "text", String(place)), "tolerance", "0");
    }
    const plain = readPlain({ ...convert(question), attributes: { type: isChoice ? "multichoice" : "numerical" } });
    if (!agreesOnFirstSet(calculation, results)) return undefined;
    if (plain?.type !== "numeric") return plain;
    const targetOf = (key: number | string) => targets[Number(key) - 1];
    const other_answers = plain.other_answers?.map((other) => ({ ...other, ...targetOf(other.key) }));
    return { ...plain, ...targetOf(plain.key), other_answers };
  }

  /** PHP and Ogive differ in a few things, such as %, so each formula is worked out both ways. */
  function agreesOnFirstSet(calculation: Calculation, results: Map<string, { php: string; margin: number }>): boolean {
    if (datasets.some(({ saved }) => saved.length === 0)) return true;
    const values = calculation.valuesFor(0);
    return [...results].every(([name, { php, margin }]) => {
      const theirs = evaluate(php.replace(WILDCARD, (_, given: string) => `(${String(firsts.get(given))})`));
      return isSameResult(values?.[name], theirs, margin);
    });
  }

  try {
    return withVariables(datasets, read, reading.warn);
  } catch (error) {
    if (error instanceof Unfit) return undefined;
    throw error;
  }
}
