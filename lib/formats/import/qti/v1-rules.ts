/* QTI 1.2's response processing: a list of conditions, each of which may set the score and show feedback. */
import { child, descendants, elements, textOf, type XmlElement } from "../../xml";
import { between, numberIn } from "../answers/typed";
import { unfit } from "../question";
import { exactly, within, type Candidate, type Responses, type Rules } from "./slot";

const valueOf = (test: XmlElement) => textOf(test).trim();

/** Blanks that share a response are told apart by their place in it. */
const slotOf = ({ attributes: { respident = "", index } }: XmlElement, has: (id: string) => boolean) =>
  index && has(`${respident}#${index}`) ? `${respident}#${index}` : respident;

const asNumber = (text: string) => (text === "" ? NaN : Number(text.replace(",", ".")));

const comparisons = new Map<string, (given: string, wanted: string) => boolean>([
  ["varequal", (given, wanted) => given === wanted],
  ["varsubstring", (given, wanted) => given.includes(wanted)],
  ["vargte", (given, wanted) => asNumber(given) >= asNumber(wanted)],
  ["vargt", (given, wanted) => asNumber(given) > asNumber(wanted)],
  ["varlte", (given, wanted) => asNumber(given) <= asNumber(wanted)],
  ["varlt", (given, wanted) => asNumber(given) < asNumber(wanted)],
]);

interface Situation {
  responses: Responses;
  several: ReadonlySet<string>;
  numeric: ReadonlySet<string>;
  isScored: boolean;
}

function holds(test: XmlElement, situation: Situation): boolean {
  const { responses, several, numeric, isScored } = situation;
  const inner = elements(test);
  const slot = slotOf(test, (id) => responses.has(id));
  const given = responses.get(slot) ?? [];
  if (test.name === "other") return !isScored;
  if (test.name === "unanswered") return given.length === 0;
  if (test.name === "or") return inner.some((part) => holds(part, situation));
  if (test.name === "not") return !inner.some((part) => holds(part, situation));
  if (test.name === "varsubset")
    return valueOf(test)
      .split(/\s*,\s*/)
      .every((value) => given.includes(value));
  if (test.name === "and" || test.name === "conditionvar") {
    // One response cannot equal two things, so Canvas and others write alternatives side by side.
    const isAlternative = (part: XmlElement) =>
      /^var(equal|substring)$/.test(part.name) && !several.has(part.attributes.respident ?? "");
    const rivalsOf = (part: XmlElement) =>
      isAlternative(part)
        ? inner.filter((other) => isAlternative(other) && slotOf(other, () => true) === slotOf(part, () => true))
        : [part];
    return inner.length > 0 && inner.every((part) => rivalsOf(part).some((rival) => holds(rival, situation)));
  }
  if (test.name === "varequal" && numeric.has(slot))
    return given.some((value) => asNumber(value) === asNumber(valueOf(test)));
  const compare = comparisons.get(test.name) ?? unfit(`its marking uses <${test.name}>, which Ogive does not have`);
  return given.some((value) => compare(value, valueOf(test)));
}

/** What a condition does to the score. Blackboard names its top score, or only calls the condition "correct". */
function effectOf(condition: XmlElement): { action: string; amount: number } | undefined {
  const all = elements(condition, "setvar");
  const setvar =
    all.find(({ attributes }) => /score/i.test(attributes.varname ?? "SCORE")) ??
    all.find(({ attributes }) => !/incorrect/i.test(attributes.varname ?? ""));
  if (!setvar) return condition.attributes.title === "correct" ? { action: "set", amount: 1 } : undefined;
  const amount = /\.max$|^true$/i.test(valueOf(setvar)) ? 100 : asNumber(valueOf(setvar)) || 0;
  return { action: (setvar.attributes.action ?? "set").toLowerCase(), amount };
}

const conditionsOf = (item: XmlElement) => descendants(child(item, "resprocessing"), "respcondition");

export function markerFor(item: XmlElement, several: ReadonlySet<string>, numeric: ReadonlySet<string>): Rules["mark"] {
  const conditions = conditionsOf(item).map((condition) => ({
    condition,
    test: child(condition, "conditionvar"),
    effect: effectOf(condition),
  }));
  return (responses) => {
    const situation: Situation = { responses, several, numeric, isScored: false };
    const shown: string[] = [];
    let score = 0;
    for (const { condition, test, effect } of conditions) {
      if (!test || !holds(test, situation)) continue;
      shown.push(...elements(condition, "displayfeedback").flatMap(({ attributes }) => attributes.linkrefid ?? []));
      if (!effect) continue;
      const { action, amount } = effect;
      score =
        action === "add"
          ? score + amount
          : action === "subtract"
            ? score - amount
            : action === "multiply"
              ? score * amount
              : amount;
      situation.isScored = true;
      // By the standard any condition ends the list unless it says otherwise, but those that add are meant to add up.
      if (action === "set" && !/^yes$/i.test(condition.attributes.continue ?? "")) break;
    }
    return { score, shown };
  };
}

const unnegated = (test: XmlElement): XmlElement[] =>
  elements(test).flatMap((part) =>
    part.name === "not" ? [] : /^(and|or|conditionvar)$/.test(part.name) ? unnegated(part) : part,
  );

/** The comparisons of a slot's response: all that the rules make, and those of the conditions that earn marks. */
export function testsOf(item: XmlElement, id: string): { all: XmlElement[]; earning: XmlElement[] } {
  const own = (conditions: XmlElement[]) =>
    conditions.flatMap(unnegated).filter((test) => slotOf(test, (other) => other === id) === id);
  const earns = (condition: XmlElement) =>
    (effectOf(condition)?.amount ?? 0) > 0 && effectOf(condition)?.action !== "subtract";
  const earning = own(conditionsOf(item).filter(earns));
  return { earning, all: [...earning, ...own(conditionsOf(item).filter((condition) => !earns(condition)))] };
}

/** A lower bound and the upper one beside it make a range. */
export function numbersIn(tests: readonly XmlElement[]): Candidate[] {
  const bounds = (pattern: RegExp) =>
    tests.filter(({ name }) => pattern.test(name)).map((test) => numberIn(valueOf(test)));
  const lows = bounds(/^vargte?$/);
  const highs = bounds(/^varlte?$/);
  if (lows.length !== highs.length) unfit("it accepts any number above or below a bound");
  const ranges = lows.map((low, at) => within(between(low, highs[at] ?? low)));
  const all = [...ranges, ...bounds(/^varequal$/).map(exactly)];
  return [...new Map(all.map((candidate) => [JSON.stringify(candidate.target), candidate])).values()];
}
