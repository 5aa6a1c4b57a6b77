/* The interactions of QTI 2 and 3 whose responses can be tried one at a time. */
import { child, descendants, elements, textOf, type XmlElement } from "../../xml";
import { between, numberIn } from "../answers/typed";
import { unfit } from "../question";
import { exactly, within, type Candidate, type Slot } from "./slot";
import { marginsOf, tidyValue } from "./v2-expressions";
import { rightValues, type Declaration } from "./v2-rules";

export interface Interaction {
  item: XmlElement;
  node: XmlElement;
  id: string;
  declared: Declaration | undefined;
  /** The Markdown of what an element holds. */
  rich: (node: XmlElement) => string;
}

export const optionsOf = ({ rich }: Interaction, choices: readonly XmlElement[]): Candidate[] =>
  choices.map((choice) => ({
    value: choice.attributes.identifier ?? "",
    text: rich(choice),
    fixed: choice.attributes.fixed === "true",
  }));

export function choiceSlot(interaction: Interaction): Slot {
  const { node, id, declared } = interaction;
  const shuffle = node.attributes.shuffle === "true";
  const options = optionsOf(interaction, descendants(node, "simpleChoice", "inlineChoice", "hottext"));
  const isSeveral =
    declared?.cardinality === "multiple" && (node.attributes.maxChoices !== "1" || declared.correct.length > 1);
  return {
    ...{ id, kind: isSeveral ? "several" : "one", likely: rightValues(declared), shuffle },
    isInline: node.name === "inlineChoiceInteraction",
    candidates: shuffle ? options : options.map(({ value, text }) => ({ value, text })),
  };
}

const COMPARISONS = ["match", "stringMatch", "equal", "gte", "gt", "lte", "lt"];

export function typedSlot({ item, id, declared }: Interaction): Slot {
  const isResponse = (operand: XmlElement) => operand.name === "variable" && operand.attributes.identifier === id;
  const comparisons = descendants(child(item, "responseProcessing"), ...COMPARISONS)
    .filter((test) => elements(test).some(isResponse))
    .flatMap((test) => {
      const other = elements(test).find((operand) => !isResponse(operand));
      const values =
        other?.name === "correct"
          ? (declared?.correct ?? [])
          : other?.name === "baseValue"
            ? [tidyValue(textOf(other))]
            : [];
      return values.map((value) => ({ test, value }));
    });
  const listed = [...(declared?.correct ?? []), ...(declared?.entries ?? []).map(({ key }) => key)];
  if (!/float|integer/.test(declared?.baseType ?? "")) {
    const values = [...new Set([...listed, ...comparisons.map(({ value }) => value)])];
    const caseSensitive = [...(declared?.entries ?? []), ...comparisons.map(({ test }) => test.attributes)].some(
      (each) => each.caseSensitive === "true",
    );
    return {
      id,
      kind: "text",
      isInline: true,
      candidates: values.map((value) => ({ value, text: value })),
      likely: values,
      caseSensitive,
    };
  }
  const bounds = (pattern: RegExp) =>
    comparisons.filter(({ test }) => pattern.test(test.name)).map(({ value }) => numberIn(value));
  const [above, below] = [bounds(/^gte?$/), bounds(/^lte?$/)];
  if (above.length !== below.length) unfit("it accepts any number above or below a bound");
  const all = [
    ...above.map((low, at) => within(between(low, below[at] ?? low))),
    ...comparisons.flatMap(({ test, value }) =>
      /^[gl]te?$/.test(test.name)
        ? []
        : within({ value: numberIn(value), tolerance: Math.max(...marginsOf(test.attributes, numberIn(value))) }),
    ),
    ...listed.map((value) => exactly(numberIn(value))),
  ];
  const candidates = [...new Map(all.map((candidate) => [JSON.stringify(candidate.target), candidate])).values()];
  return { id, kind: "number", isInline: true, candidates, likely: candidates.map(({ value }) => value) };
}
