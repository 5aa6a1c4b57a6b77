import type { Blank } from "@/lib/catalog/questions/cloze";
import type { Content } from "@/lib/catalog/questions";
import { clozeOf } from "../answers/arranged";
import { oneOf, severalOf } from "../answers/choice";
import { typedNumber, typedText } from "../answers/typed";
import { unfit, type Answer, type Reading } from "../question";
import { WRONG, type Candidate, type Responses, type Rules, type Slot } from "./slot";
import { sortFeedback } from "./sort-feedback";

const MOST_CANDIDATES = 1000;

const changed = (responses: Responses, { id }: Slot, values: readonly string[]): Responses =>
  new Map(responses).set(id, values);

/** The responses with this candidate given instead or, among several, ticked or unticked. */
function trying(responses: Responses, slot: Slot, { value }: Candidate): Responses {
  const given = slot.kind === "several" ? (responses.get(slot.id) ?? []) : [];
  return changed(responses, slot, given.includes(value) ? given.filter((other) => other !== value) : [...given, value]);
}

function bestResponses(slots: readonly Slot[], { mark }: Rules): { best: Responses; top: number } {
  if (slots.flatMap(({ candidates }) => candidates).length > MOST_CANDIDATES) unfit("it has too many options");
  let best: Responses = new Map(
    slots.map(({ id, kind, likely }) => [id, kind === "several" ? likely : likely.slice(0, 1)]),
  );
  let top = mark(best).score;
  for (const slot of slots) {
    for (const candidate of slot.candidates) {
      const tried = trying(best, slot, candidate);
      const { score } = mark(tried);
      if (score > top + 1e-9) {
        best = tried;
        top = score;
      }
    }
  }
  return top > 0 ? { best, top } : unfit("no right answer can be told from its marking");
}

/** Each candidate with its share of what the slot is worth while the others are right. */
export function weigh(slots: readonly Slot[], rules: Rules, reading: Reading) {
  const { best, top } = bestResponses(slots, rules);
  const scoreOf = (responses: Responses) => rules.mark(responses).score;
  const tried = slots.flatMap((slot) => [
    ...slot.candidates.map((candidate) => trying(best, slot, candidate)),
    ...(slot.kind === "text" || slot.kind === "number" ? [changed(best, slot, [WRONG])] : []),
  ]);
  const trials = [best, ...tried].map((responses) => ({ responses, isRight: scoreOf(responses) >= top - 1e-9 }));
  const { textFor, overall } = sortFeedback(rules, slots, trials, reading);

  const parts = slots.map((slot) => {
    const wrong = [WRONG, ...(slot.kind === "one" ? slot.candidates.map(({ value }) => value) : [])];
    const floor = Math.max(0, Math.min(...wrong.map((value) => scoreOf(changed(best, slot, [value])))));
    const creditOf = (candidate: Candidate) => {
      const { target, value } = candidate;
      if (slot.kind === "several") {
        const loss = (top - scoreOf(trying(best, slot, candidate))) / top;
        return best.get(slot.id)?.includes(value) ? Math.max(loss, 1e-6) : -loss;
      }
      // A wide range may have a narrow one at its middle that earns more.
      const values = target?.tolerance
        ? [-0.999, 0.999].map((side) => String(target.value + side * target.tolerance))
        : [value];
      return (Math.min(...values.map((one) => scoreOf(changed(best, slot, [one])))) - floor) / (top - floor);
    };
    if (slot.kind !== "several" && floor >= top)
      unfit(slots.length > 1 ? "one of its parts has no right answer" : "every answer earns full marks");
    const answers = slot.candidates.map((candidate) => ({
      ...candidate,
      credit: creditOf(candidate),
      feedback: textFor(candidate),
    }));
    return { slot, answers, weight: top - floor };
  });
  return { parts, overall, isAllOrNothing: parts.length > 1 && parts.every(({ weight }) => weight === top) };
}

function blankOf(slot: Slot, answers: (Answer & Candidate)[], reading: Reading): Blank {
  if (slot.kind === "several") unfit("Ogive has no question with several parts in which boxes are ticked");
  if (slot.kind === "one") return oneOf("drop_down", answers, reading, slot.shuffle);
  if (slot.kind === "text") {
    const credits = new Map(answers.map(({ text, credit }) => [text.toLowerCase(), credit]));
    const isCaseTelling = answers.some(({ text, credit }) => credits.get(text.toLowerCase()) !== credit);
    return typedText(answers, reading, {
      caseSensitive: slot.caseSensitive || isCaseTelling,
      wildcards: slot.wildcards,
    });
  }
  const targets = answers.flatMap(({ target, credit, feedback }) => (target ? { ...target, credit, feedback } : []));
  const isCovered = (one: (typeof targets)[number]) =>
    targets.some(
      (other) => other.credit >= one.credit && other.tolerance > 0 && one.tolerance === 0 && other.value === one.value,
    );
  return typedNumber(
    targets.filter((one) => !isCovered(one)),
    reading,
  );
}

/** `prompt` has a blank for each slot that is inline. With `hasPartialCredit`, the rules understate the marking. */
export function contentOfSlots(
  prompt: string,
  slots: readonly Slot[],
  rules: Rules,
  reading: Reading,
  hasPartialCredit = false,
): Content {
  const { parts, overall, isAllOrNothing } = weigh(slots, rules, reading);
  const [only] = parts.length === 1 ? parts : [];
  if (only?.slot.kind === "several") {
    const isStrict = only.answers.every(({ credit }) => Math.abs(credit) >= 1);
    const answers = isStrict
      ? only.answers.map((answer) => ({ ...answer, credit: Number(answer.credit > 0) }))
      : only.answers;
    return {
      ...severalOf(answers, { shuffle: only.slot.shuffle, allOrNothing: isStrict && !hasPartialCredit }),
      prompt,
      ...overall,
    };
  }
  if (only?.slot.kind === "one" && !only.slot.isInline)
    return { ...oneOf("single_choice", only.answers, reading, only.slot.shuffle), prompt, ...overall };
  const blanks = parts.map(({ slot, answers, weight }) => ({ blank: blankOf(slot, answers, reading), weight }));
  const bare = prompt
    .replace(/\{\{1\}\}$/, "")
    .replace(/\\\n$/, "")
    .trim();
  if (only && blanks[0] && !bare.includes("{{1}}")) return { ...blanks[0].blank, prompt: bare, ...overall };
  return { ...clozeOf(blanks, isAllOrNothing), prompt, ...overall };
}
