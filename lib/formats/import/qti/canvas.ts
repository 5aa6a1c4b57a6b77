/* The types that Canvas names in an item's metadata, and that QTI 1.2 alone would not explain. */
import type { Content } from "@/lib/catalog/questions";
import { child, descendants, elements, textAt, textOf, type XmlElement } from "../../xml";
import { clozeOf, matchingOf } from "../answers/arranged";
import { oneOf } from "../answers/choice";
import { numberIn, typedNumber, typedText } from "../answers/typed";
import { ONE_VARIANT } from "../calculation";
import { unfit, type Body, type Reading } from "../question";
import { blankAt } from "../text/blank";
import { plainWords } from "../text/markdown";
import { formulaContent, marginOf } from "./canvas-formula";
import type { Rules } from "./slot";
import { sortFeedback } from "./sort-feedback";
import { contentOfSlots, weigh } from "./try-slots";
import { captionOf, choiceSlot, materialOf, responsesOf } from "./v1-presentation";

export interface Item {
  node: XmlElement;
  rules: Rules;
  reading: Reading;
}

export const stemOf = ({ node }: Item): string => materialOf(child(node, "presentation"));

/** For a type whose rules cannot be tried: only the feedback that is always shown is kept. */
export function withStem(item: Item, body: Exclude<Body, { type: "theory" | "rating" }>, stem = stemOf(item)): Content {
  const { overall } = sortFeedback(item.rules, [], [{ responses: new Map(), isRight: false }], item.reading);
  return { ...body, prompt: item.reading.markdown(stem, "html"), explanation: overall.explanation };
}

/** Each response is a row, and all offer the same matches. */
export function matching(item: Item): Content {
  const { node, rules, reading } = item;
  const rows = responsesOf(node).map((response) => ({
    text: reading.markdown(captionOf(response), "html"),
    slot: choiceSlot(node, response, reading),
  }));
  const shown = rows.filter(({ text }) => text);
  const { parts, overall, isAllOrNothing } = weigh(
    shown.map(({ slot }) => slot),
    rules,
    reading,
  );
  const pairs = parts.map(({ answers }, at) => {
    const [match = "", ...others] = new Set(answers.filter(({ credit }) => credit > 0).map(({ text }) => text));
    return others.length > 0
      ? unfit("one of its rows has several right matches")
      : { text: shown[at]?.text ?? "", match };
  });
  const offered = rows.flatMap(({ slot }) => slot.candidates.map(({ text }) => ({ text: "", match: text })));
  return {
    ...matchingOf([...pairs, ...offered]),
    all_or_nothing: isAllOrNothing || undefined,
    prompt: reading.markdown(stemOf(item), "html"),
    ...overall,
  };
}

/** Each response is a category. The things to sort become the rows. */
function categories(item: Item): Content {
  const { node, reading } = item;
  const groups = responsesOf(node).map((response) => ({
    match: reading.markdown(captionOf(response), "html"),
    ...choiceSlot(node, response, reading),
  }));
  const pairs = groups.flatMap(({ match, candidates, likely }) =>
    candidates.filter(({ value }) => likely.includes(value)).map(({ text }) => ({ text, match })),
  );
  if (pairs.length < (groups[0]?.candidates.length ?? 0))
    reading.warn("the entries that belong to no category are left out");
  const rows = pairs.toSorted((a, b) => a.text.localeCompare(b.text, "en"));
  return withStem(item, matchingOf([...rows, ...groups.map(({ match }) => ({ text: "", match }))]));
}

/** The text has `[name]` for the response `response_name`. */
function namedBlanks(item: Item, isTyped: boolean): Content {
  const { node, rules, reading } = item;
  const responses = responsesOf(node);
  const stem = responses.reduce((html, response, at) => {
    const names = [(response.attributes.ident ?? "").replace(/^response_/, ""), captionOf(response).trim()];
    const marker = names.map((name) => `[${name}]`).find((name) => html.includes(name));
    return marker ? html.replace(marker, blankAt(at + 1)) : html;
  }, stemOf(item));
  const slots = responses.map((response) => ({ ...choiceSlot(node, response, reading), isInline: true }));
  const labels = responses.map((response) => descendants(response, "response_label"));
  const typed = labels.map(([first]) =>
    first?.attributes.answer_type ? first.attributes.answer_type === "openEntry" : isTyped,
  );
  if (labels.flat().some(({ attributes }) => attributes.scoring_algorithm === "TextRegex"))
    unfit("a blank is marked by a regular expression");
  if (!typed.includes(true)) return contentOfSlots(reading.markdown(stem, "html"), slots, rules, reading);

  // Every label of a typed blank is accepted, though the rules name only the first.
  const { parts, overall } = weigh(slots, rules, reading);
  const blanks = parts.map(({ answers, weight }, at) => {
    if (!typed[at]) return { blank: oneOf("drop_down", answers, reading), weight };
    const wildcards = labels[at]?.some(({ attributes }) => attributes.scoring_algorithm === "TextContainsAnswer");
    const accepted = answers.map(({ text, feedback }, label) => {
      const written = descendants(labels[at]?.[label], "mattext")[0];
      const words = /html/.test(written?.attributes.texttype ?? "") ? plainWords(text) : textOf(written).trim();
      return { text: wildcards ? `*${words.replaceAll("*", "\\*")}*` : words, credit: 1, feedback };
    });
    return { blank: typedText(accepted, reading, { wildcards }), weight };
  });
  return { ...clozeOf(blanks), prompt: reading.markdown(stem, "html"), ...overall };
}

function calculated(item: Item): Content {
  const [formula] = descendants(item.node, "calculated");
  const varied =
    formula && formulaContent(formula, stemOf(item), item.reading, (body, stem) => withStem(item, body, stem));
  if (varied) return varied;
  const values = child(formula, "var_sets", "var_set") ?? unfit("it is calculated, and has no set of values");
  const stem = elements(values, "var").reduce(
    (html, value) =>
      [`[${value.attributes.name ?? ""}]`, `\`${value.attributes.name ?? ""}\``].reduce(
        (text, marker) => text.split(marker).join(textOf(value).trim()),
        html,
      ),
    stemOf(item),
  );
  const value = numberIn(textAt(values, "answer"));
  const { size, isShare } = marginOf(formula);
  const tolerance = size * (isShare ? Math.abs(value) : 1);
  item.reading.warn(ONE_VARIANT);
  return withStem(item, typedNumber([{ value, tolerance, credit: 1 }], item.reading), stem);
}

export const canvasTypes = new Map<string, (item: Item) => Content>([
  ["matching_question", matching],
  ["categorization_question", categories],
  ["fill_in_multiple_blanks_question", (item) => namedBlanks(item, true)],
  ["multiple_dropdowns_question", (item) => namedBlanks(item, false)],
  ["calculated_question", calculated],
  ["file_upload_question", () => unfit("Ogive has no question that is answered with a file")],
]);
