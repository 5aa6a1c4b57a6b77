/* The interactions of QTI 2 and 3 whose responses can be tried one at a time. */
import { child, descendants, elements, type XmlElement } from "../../xml";
import { between, numberIn, type Target } from "../answers/typed";
import { unfit } from "../question";
import { exactly, within, type Candidate, type Slot } from "./slot";
import { evaluate, marginsOf, Unfollowed, type Scope } from "./v2-expressions";
import { outcomeDefaults, rightValues, type Declaration } from "./v2-rules";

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
    id,
    kind: isSeveral ? "several" : "one",
    likely: rightValues(declared),
    shuffle,
    isInline: node.name === "inlineChoiceInteraction",
    candidates: shuffle ? options : options.map(({ value, text }) => ({ value, text })),
  };
}

const COMPARISONS = ["match", "stringMatch", "equal", "gte", "gt", "lte", "lt"];

/** `fallback` where the rules cannot be followed. Marking by them then fails too, and the author is told. */
function followed<Result>(work: () => Result, fallback: Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unfollowed) return fallback;
    throw error;
  }
}

/** The numbers that a comparison with `value` accepts. */
function rangeOf({ attributes }: XmlElement, value: number, isResponseFirst: boolean): Target {
  const [below, above] = followed(() => marginsOf(attributes, value), [0, 0]);
  if (below === above) return { value, tolerance: below };
  return isResponseFirst ? between(value - above, value + below) : between(value - below, value + above);
}

export function typedSlot({ item, id, declared }: Interaction): Slot {
  const isResponse = (operand: XmlElement) => operand.name === "variable" && operand.attributes.identifier === id;
  const constants: Scope = {
    variables: outcomeDefaults(item),
    correct: (of) => (of === id ? (declared?.correct ?? []) : []),
    mapped: () => NaN,
    isOrdered: false,
  };
  const comparisons = descendants(child(item, "responseProcessing"), ...COMPARISONS)
    .filter((test) => elements(test).some(isResponse))
    .flatMap((test) => {
      const other = elements(test).find((operand) => !isResponse(operand));
      const values = followed(() => evaluate(other, constants), []);
      return values.map((value) => ({ test, value, isResponseFirst: other !== elements(test)[0] }));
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
  const above = bounds(/^gte?$/);
  const below = bounds(/^lte?$/);
  if (above.length !== below.length) unfit("it accepts any number above or below a bound");
  const all = [
    ...above.map((low, at) => within(between(low, below[at] ?? low))),
    ...comparisons.flatMap(({ test, value, isResponseFirst }) =>
      /^[gl]te?$/.test(test.name) ? [] : within(rangeOf(test, numberIn(value), isResponseFirst)),
    ),
    ...listed.map((value) => exactly(numberIn(value))),
  ];
  const candidates = [...new Map(all.map((candidate) => [JSON.stringify(candidate.target), candidate])).values()];
  return { id, kind: "number", isInline: true, candidates, likely: candidates.map(({ value }) => value) };
}
