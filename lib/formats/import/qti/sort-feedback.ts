import { feedbackOf, filled, type Reading } from "../question";
import type { Candidate, Responses, Rules, Slot } from "./slot";

interface Trial {
  responses: Responses;
  isRight: boolean;
}

/** Tells what each piece of feedback is for from the trials that show it: all, the right, the wrong, or one answer's. */
export function sortFeedback(rules: Rules, slots: readonly Slot[], trials: readonly Trial[], { warn }: Reading) {
  const sorted = new Map<Candidate | "always" | "right" | "wrong", string[]>();
  const shown = rules.feedback.size > 0 ? trials.map(({ responses }) => rules.mark(responses).shown) : [];
  for (const [id, text] of rules.feedback) {
    const showing = trials.filter((_, at) => shown[at]?.includes(id));
    if (!text || showing.length === 0) continue;
    const isShownWhen = (holds: (trial: Trial) => boolean) =>
      showing.every(holds) && trials.filter(holds).length === showing.length;
    const answer = slots
      .flatMap((slot) =>
        slot.candidates.filter(({ value }) =>
          isShownWhen(({ responses }) => responses.get(slot.id)?.includes(value) === true),
        ),
      )
      .at(0);
    const verdict = isShownWhen(({ isRight }) => isRight)
      ? "right"
      : isShownWhen(({ isRight }) => !isRight)
        ? "wrong"
        : undefined;
    const isNamedForAnswer = answer && (answer.value.length > 1 ? id.includes(answer.value) : id === answer.value);
    const purpose = showing.length === trials.length ? "always" : isNamedForAnswer ? answer : (verdict ?? answer);
    if (purpose) sorted.set(purpose, [...(sorted.get(purpose) ?? []), text]);
    else warn("feedback that depends on a part of the answer is left out");
  }
  const textFor = (purpose: Candidate | "always" | "right" | "wrong") => filled(sorted.get(purpose)?.join("\n\n"));
  return {
    textFor,
    overall: { explanation: textFor("always"), feedback: feedbackOf(textFor("right"), textFor("wrong")) },
  };
}
