/* Brightspace's questions. Its rules count right and wrong parts in variables of their own, so they are read, not tried. */
import type { Content } from "@/lib/catalog/questions";
import { child, descendants, elements, textAt, textOf, type XmlElement } from "../../xml";
import { clozeOf, matchingOf, orderingOf } from "../answers/arranged";
import { oneOf, severalOf } from "../answers/choice";
import { numberIn, typedNumber, typedText } from "../answers/typed";
import { ONE_VARIANT } from "../calculation";
import { evaluate } from "../moodle/formula";
import { filled, unfit, type Body } from "../question";
import { blankAt } from "../text/blank";
import { stemOf, type Item } from "./canvas";
import { captionOf, materialOf, responsesOf } from "./v1-presentation";

/** A condition of the rules: that a response has a value, or lacks it. */
interface Claim {
  response: string;
  value: string;
  isNegated: boolean;
  isCaseSensitive: boolean;
  isPattern: boolean;
  /** The share of the marks that it earns. */
  credit: number;
  feedbackIds: string[];
}

function claimsOf({ node }: Item): Claim[] {
  return descendants(child(node, "resprocessing"), "respcondition").flatMap((condition) => {
    const setting = child(condition, "setvar");
    const amount = Number(textOf(setting));
    const variable = setting?.attributes.varname ?? "";
    // An all-or-nothing question sets its score to a count, under the condition that the right options are ticked.
    const isCounted = variable === "D2L_Correct" || textOf(setting).trim() === "D2L_Correct";
    const credit = variable === "D2L_Incorrect" ? 0 : isCounted ? 1 : amount > 1 ? amount / 100 : amount || 0;
    const negated = descendants(condition, "not").flatMap((not) => descendants(not, "varequal"));
    return descendants(condition, "varequal").map((test) => ({
      response: test.attributes.respident ?? "",
      value: textOf(test).trim(),
      isNegated: negated.includes(test),
      isCaseSensitive: /^yes$/i.test(test.attributes.case ?? ""),
      isPattern: /^yes$/i.test(textAt(descendants(condition, "answer_is_regexp")[0])),
      credit,
      feedbackIds: elements(condition, "displayfeedback").flatMap(({ attributes }) => attributes.linkrefid ?? []),
    }));
  });
}

const idOf = ({ attributes }: XmlElement) => attributes.ident ?? attributes.respident ?? "";

const settingOf = ({ node }: Item, name: string) => textAt(descendants(node, name)[0]);

function optionsOf(item: Item, response: XmlElement | undefined, claims: readonly Claim[]) {
  return descendants(response, "response_label").map((label) => {
    const own = claims.filter(({ value, isNegated }) => value === idOf(label) && !isNegated);
    const feedbackIds = new Set(
      claims.flatMap((claim) =>
        claim.value === idOf(label) && claim.feedbackIds.length === 1 ? claim.feedbackIds : [],
      ),
    );
    return {
      id: idOf(label),
      text: item.reading.markdown(materialOf(label), "html"),
      credit: Math.max(0, ...own.map(({ credit }) => credit)),
      feedback: [...feedbackIds].flatMap((id) => item.rules.feedback.get(id) ?? []).join("\n\n"),
    };
  });
}

const isShuffled = ({ node }: Item) => /^yes$/i.test(descendants(node, "render_choice")[0]?.attributes.shuffle ?? "");

const oneOption = (item: Item): Body =>
  oneOf("single_choice", optionsOf(item, responsesOf(item.node)[0], claimsOf(item)), item.reading, isShuffled(item));

function severalOptions(item: Item): Body {
  const options = optionsOf(item, responsesOf(item.node)[0], claimsOf(item));
  return severalOf(options, { shuffle: isShuffled(item), allOrNothing: settingOf(item, "grading_type") === "0" });
}

function matching(item: Item): Body {
  const claims = claimsOf(item);
  const rows = responsesOf(item.node).map((response) => {
    const options = optionsOf(
      item,
      response,
      claims.filter((claim) => claim.response === idOf(response)),
    );
    const right = options.filter(({ credit }) => credit > 0);
    if (right.length > 1) unfit("one of its rows has several right matches");
    return { text: item.reading.markdown(captionOf(response), "html"), match: right[0]?.text ?? "", options };
  });
  const offered = rows.flatMap(({ options }) => options.map(({ text }) => ({ text: "", match: text })));
  return matchingOf([...rows.map(({ text, match }) => ({ text, match })), ...offered]);
}

/** Each entry is a response of its own, whose right value is its place. */
function ordering(item: Item): Body {
  const right = claimsOf(item).filter(({ credit, isNegated }) => credit > 0 && !isNegated);
  const entries = optionsOf(item, responsesOf(item.node)[0], []).map(({ id, text }) => ({
    text,
    place: Number(right.find(({ response }) => response === id)?.value),
  }));
  const places = new Set(entries.map(({ place }) => place));
  if (places.has(NaN) || places.size < entries.length) unfit("it has no single right order");
  return orderingOf(entries.sort((a, b) => a.place - b.place).map(({ text }) => text));
}

function typedBlank(item: Item, claims: readonly Claim[]) {
  if (claims.some(({ isPattern }) => isPattern)) unfit("a blank is marked by a regular expression");
  const best = Math.max(...claims.map(({ credit }) => credit));
  const answers = claims.map(({ value, credit }) => ({ text: value, credit: credit / best }));
  const caseSensitive = claims.some(({ isCaseSensitive }) => isCaseSensitive);
  return { blank: typedText(answers, item.reading, { caseSensitive }), weight: best };
}

function blanks(item: Item): Content {
  const claims = claimsOf(item).filter(({ isNegated }) => !isNegated);
  const parts: ReturnType<typeof typedBlank>[] = [];
  const html = materialOf(child(item.node, "presentation"), (response) => {
    if (response.name !== "response_str") return "";
    const ids = [response, ...descendants(response, "response_label")].map(idOf);
    return blankAt(
      parts.push(
        typedBlank(
          item,
          claims.filter((claim) => ids.includes(claim.response)),
        ),
      ),
    );
  });
  const prompt = item.reading.markdown(html, "html");
  const [only] = parts;
  if (only && parts.length === 1 && prompt.endsWith("{{1}}"))
    return { ...only.blank, prompt: item.reading.markdown(stemOf(item), "html") };
  return { ...clozeOf(parts), prompt };
}

/** The answers of a list may come in any box, which blanks cannot allow, so a teacher marks it. */
function listOfAnswers(item: Item): Body {
  const answers = new Set(claimsOf(item).flatMap(({ value, credit }) => (credit > 0 ? value : [])));
  item.reading.warn("its answers may come in any order, so a teacher marks it");
  return { type: "open_text", rubric: filled(item.reading.markdown([...answers].join("\n"), "plain")) };
}

function essay(item: Item): Body {
  const key = descendants(item.node, "answer_key_material")[0];
  return { type: "open_text", rubric: filled(item.reading.markdown(materialOf(key), "html")) };
}

/** With the lowest value of each variable. */
function arithmetic(item: Item): Content {
  const values = new Map(
    descendants(item.node, "variable").map((variable) => [
      variable.attributes.name ?? "",
      numberIn(textAt(variable, "minvalue")),
    ]),
  );
  const substituted = (text: string, write: (value: number) => string) =>
    text.replace(/\{([^{}]+)\}/g, (whole, name: string) => (values.has(name) ? write(values.get(name) ?? 0) : whole));
  const formula = substituted(settingOf(item, "formula"), (value) => `(${value})`);
  if (/\b(log|ln)\b/.test(formula)) unfit("its formula has a logarithm, which Ogive does not work out");
  const exact = evaluate(formula.replaceAll("^", "**"));
  const decimals = Math.min(15, Math.max(0, Math.trunc(Number(settingOf(item, "precision"))) || 0));
  const [margin] = descendants(item.node, "tolerance");
  const isShare = /percent|^1$/i.test(margin?.attributes.type ?? textAt(margin, "type"));
  const allowed = (Number(textAt(margin, "value") || textOf(margin)) || 0) * (isShare ? Math.abs(exact) / 100 : 1);
  item.reading.warn(ONE_VARIANT);
  const answer = {
    value: Number(exact.toPrecision(12)),
    tolerance: Math.max(allowed, 0.5 * 10 ** -decimals),
    credit: 1,
  };
  return {
    ...typedNumber([answer], item.reading),
    prompt: item.reading.markdown(substituted(stemOf(item), String), "html"),
  };
}

const withPrompt =
  (read: (item: Item) => Body) =>
  (item: Item): Content => ({ ...read(item), prompt: item.reading.markdown(stemOf(item), "html") });

/** By the metadata field `qmd_questiontype`. */
export const brightspaceTypes = new Map<string, (item: Item) => Content>([
  ["Multiple Choice", withPrompt(oneOption)],
  ["True/False", withPrompt(oneOption)],
  ["Multi-Select", withPrompt(severalOptions)],
  ["Matching", withPrompt(matching)],
  ["Ordering", withPrompt(ordering)],
  ["Short Answer", blanks],
  ["Fill in the Blanks", blanks],
  ["Multi-Short Answer", withPrompt(listOfAnswers)],
  ["Long Answer", withPrompt(essay)],
  ["Arithmetic", arithmetic],
]);
