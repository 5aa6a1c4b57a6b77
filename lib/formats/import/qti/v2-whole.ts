/* The interactions of QTI 2 and 3 that make a whole question, with the key that they declare. */
import { descendants, elements } from "../../xml";
import { clozeOf, matchingOf, orderingOf } from "../answers/arranged";
import { oneOf } from "../answers/choice";
import { numberIn } from "../answers/typed";
import { unfit, type Body, type Reading } from "../question";
import type { Candidate } from "./slot";
import { graphicGapMatch, hotspot } from "./v2-pictures";
import { rightValues } from "./v2-rules";
import { optionsOf, type Interaction } from "./v2-slots";

type Whole = (interaction: Interaction, reading: Reading) => Exclude<Body, { type: "theory" | "rating" }>;

function keyOf({ declared }: Interaction): string[] {
  const key = rightValues(declared);
  return key.length > 0 ? key : unfit("it declares no right answer");
}

const pairsOf = (interaction: Interaction) => keyOf(interaction).map((pair) => pair.split(" "));

const textOf = (options: readonly Candidate[], id: string | undefined) =>
  options.find(({ value }) => value === id)?.text ?? unfit("its right answer names an option that it does not have");

const order: Whole = (interaction) => {
  const options = optionsOf(interaction, elements(interaction.node, "simpleChoice"));
  const key = keyOf(interaction);
  return orderingOf(
    key.map((id) => textOf(options, id)),
    options.flatMap(({ value, text }) => (key.includes(value) ? [] : text)),
  );
};

/** Either set can be the rows, so long as none of them has two matches. */
const match: Whole = (interaction, { warn }) => {
  const pairs = pairsOf(interaction);
  const [first = [], second = []] = elements(interaction.node, "simpleMatchSet").map((set) =>
    optionsOf(interaction, elements(set, "simpleAssociableChoice")),
  );
  const ways = [[first, second] as const, [second, first] as const].map(([rows, offered]) => ({
    offered,
    rows: rows.map(({ value, text }) => ({
      text,
      matches: offered.filter((other) =>
        pairs.some((pair) => [`${value} ${other.value}`, `${other.value} ${value}`].includes(pair.join(" "))),
      ),
    })),
  }));
  const way =
    ways.find(({ rows }) => rows.every(({ matches }) => matches.length === 1)) ??
    ways.find(({ rows }) => rows.every(({ matches }) => matches.length <= 1)) ??
    unfit("its entries have several matches each, in both directions");
  const rows = way.rows.flatMap(({ text, matches: [only] }) => (only ? { text, match: only.text } : []));
  if (rows.length < way.rows.length) warn("the entries that match nothing are left out");
  return matchingOf([...rows, ...way.offered.map(({ text }) => ({ text: "", match: text }))]);
};

const associate: Whole = (interaction, { warn }) => {
  const options = optionsOf(interaction, elements(interaction.node, "simpleAssociableChoice"));
  const pairs = pairsOf(interaction);
  if (new Set(pairs.flat()).size < pairs.flat().length) unfit("one of its entries belongs to several pairs");
  warn("one of each pair is now given, and the learner finds the other");
  const spare = options
    .filter(({ value }) => !pairs.flat().includes(value))
    .map(({ text }) => ({ text: "", match: text }));
  return matchingOf([
    ...pairs.map(([left, right]) => ({ text: textOf(options, left), match: textOf(options, right) })),
    ...spare,
  ]);
};

const gapMatch: Whole = (interaction, reading) => {
  const { node, declared } = interaction;
  const pairs = pairsOf(interaction);
  const options = optionsOf(interaction, elements(node, "gapText", "gapImg"));
  const parts = descendants(node, "gap").map(({ attributes: { identifier = "" } }) => {
    const fills = (pair: string[], value: string) => pair.includes(value) && pair.includes(identifier);
    const pointsFor = (value: string) => declared?.entries.find(({ key }) => fills(key.split(" "), value))?.points ?? 0;
    const right = options.filter(({ value }) => pairs.some((pair) => fills(pair, value)));
    const full = Math.max(0, ...right.map(({ value }) => pointsFor(value)));
    const creditOf = (option: Candidate) =>
      right.includes(option) ? 1 : full > 0 ? Math.min(1, pointsFor(option.value) / full) : 0;
    const credits = new Map<string, number>();
    for (const option of options) credits.set(option.text, Math.max(credits.get(option.text) ?? 0, creditOf(option)));
    const answers = [...credits].map(([text, credit]) => ({ text, credit }));
    return { blank: oneOf("drop_down", answers, reading, node.attributes.shuffle === "true") };
  });
  return clozeOf(parts);
};

/** Where a run of values earns full marks, the key lies in its middle. */
const slider: Whole = (interaction) => {
  const { lowerBound = "", upperBound = "", step = "1" } = interaction.node.attributes;
  const key = numberIn(keyOf(interaction)[0] ?? "");
  const entries = interaction.declared?.entries ?? [];
  const top = entries.reduce((most, { points }) => Math.max(most, points), 0);
  const isFull = (value: number) => entries.some((entry) => Number(entry.key) === value && entry.points === top);
  const size = numberIn(step);
  let steps = 0;
  while (steps < entries.length && isFull(key + (steps + 1) * size) && isFull(key - (steps + 1) * size)) steps++;
  return {
    type: "slider",
    min: numberIn(lowerBound),
    max: numberIn(upperBound),
    step: size,
    key,
    tolerance: steps * size || undefined,
  };
};

export const wholeInteractions = new Map<string, Whole>([
  ["orderInteraction", order],
  ["matchInteraction", match],
  ["associateInteraction", associate],
  ["gapMatchInteraction", gapMatch],
  ["hotspotInteraction", hotspot],
  ["graphicGapMatchInteraction", graphicGapMatch],
  ["sliderInteraction", slider],
  ["extendedTextInteraction", () => ({ type: "open_text" })],
]);
