import type { Blank } from "@/lib/catalog/questions/cloze";
import { filled, unfit, type BodyOf } from "../question";

/** A pair with no text offers its match as a distractor. */
export function matchingOf(given: readonly { text: string; match: string }[]): BodyOf<"matching"> {
  const pairs = given.filter(({ text }) => text);
  if (pairs.length === 0) unfit("it has nothing to match");
  if (pairs.some(({ match }) => !match)) unfit("one of its rows has no match");
  const used = new Set(["", ...pairs.map(({ match }) => match)]);
  const distractors = [...new Set(given.map(({ match }) => match))].filter((match) => !used.has(match));
  return { type: "matching", pairs, distractors: filled(distractors) };
}

export const orderingOf = (key: string[], distractors: string[] = [], allOrNothing = false): BodyOf<"ordering"> => ({
  type: "ordering",
  key: key.length < 2 ? unfit("it has fewer than two things to put in order") : key,
  distractors: filled(distractors),
  all_or_nothing: allOrNothing || undefined,
});

export function clozeOf(parts: readonly { blank: Blank; weight?: number }[], allOrNothing = false): BodyOf<"cloze"> {
  if (parts.length === 0) unfit("it has no blanks");
  const weights = parts.map(({ weight = 1 }) => weight);
  // Shares such as 33.33 and 33.34 are meant to be even.
  const isEven = weights.every((weight) => Math.abs(weight / (weights[0] ?? 1) - 1) < 0.01);
  const blanks = parts.map(({ blank }, at) => (isEven ? blank : { ...blank, weight: weights[at] }));
  return { type: "cloze", blanks, all_or_nothing: allOrNothing || undefined };
}
