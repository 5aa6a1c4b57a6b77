import { feedbackOf, filled, unfit, type Answer, type BodyOf, type Reading } from "../question";

/** a to z, and then numbers. */
export const optionId = (at: number): string => (at < 26 ? String.fromCharCode(97 + at) : String(at + 1));

/** Files write a third as 33.33333%, or as 33%. */
const ROUNDING = 0.01;

export const isFull = (credit: number): boolean => credit > 1 - ROUNDING / 2;

const tidyCredit = (credit: number): number => Number(Math.max(-1, Math.min(1, credit)).toFixed(6));

/** Editors leave empty rows behind. One that earns marks is a fault. */
function withText(answers: readonly Answer[]): Answer[] {
  if (answers.some(({ credit }) => Number.isNaN(credit))) unfit("an answer's share of the marks is not a number");
  if (answers.some(({ text, credit }) => !text && credit > 0)) unfit("a right answer has no text");
  const kept = answers.filter(({ text }) => text);
  if (kept.length < 2) unfit("it has fewer than two options");
  if (!kept.some(({ credit }) => credit > 0)) unfit("no option is marked as right");
  return kept;
}

const optionOf = ({ text, feedback, fixed }: Answer, at: number, credit: number | undefined) => ({
  id: optionId(at),
  text,
  feedback: filled(feedback),
  credit: credit === undefined ? undefined : tidyCredit(credit),
  fixed: fixed || undefined,
});

/** Scales credits so that the best answer earns full marks. */
export function outOfBest<Each extends { credit: number }>(answers: readonly Each[], { warn }: Reading): Each[] {
  const best = answers.reduce((most, { credit }) => Math.max(most, credit), 0);
  if (!(best > 0)) unfit("no answer is marked as right");
  if (!isFull(best)) warn(`its best answer earned ${Math.round(100 * best)}% of the marks, and now earns them all`);
  return answers.map((answer) => ({ ...answer, credit: tidyCredit(answer.credit / best) }));
}

export function oneOf<Type extends "single_choice" | "drop_down">(
  type: Type,
  given: readonly Answer[],
  reading: Reading,
  shuffle?: boolean,
) {
  const answers = outOfBest(withText(given), reading);
  const key = answers.findIndex(({ credit }) => credit === 1);
  const options = answers.map((answer, at) =>
    optionOf(answer, at, at !== key && answer.credit > 0 ? answer.credit : undefined),
  );
  return { type, options, key: optionId(key), shuffle: shuffle || undefined };
}

/** Credits are kept only where they say more than Ogive's own rule, under which ticking every box earns nothing. */
export function severalOf(
  given: readonly Answer[],
  { shuffle, allOrNothing }: { shuffle?: boolean; allOrNothing?: boolean } = {},
): BodyOf<"multiple_choice"> {
  const answers = withText(given);
  const right = answers.filter(({ credit }) => credit > 0);
  const total = right.reduce((sum, { credit }) => sum + credit, 0);
  const isEven = right.every(({ credit }) => Math.abs(credit / total - 1 / right.length) < ROUNDING);
  const hasPenalties = answers.some(({ credit }) => credit < 0);
  const creditOf = ({ credit }: Answer) =>
    credit > 0 ? (isEven ? undefined : credit / total) : hasPenalties ? credit : undefined;
  return {
    type: "multiple_choice",
    options: answers.map((answer, at) => optionOf(answer, at, allOrNothing ? undefined : creditOf(answer))),
    key: answers.flatMap(({ credit }, at) => (credit > 0 ? optionId(at) : [])),
    shuffle: shuffle || undefined,
    all_or_nothing: allOrNothing || undefined,
  };
}

export const trueOrFalse = (key: boolean, right?: string, wrong?: string): BodyOf<"true_false"> => ({
  type: "true_false",
  key,
  feedback: feedbackOf(right, wrong),
});

export const ratingOf = (labels: readonly string[], reversed?: boolean): BodyOf<"rating"> => ({
  type: "rating",
  options: labels.map((text, at) => ({ id: optionId(at), text })),
  reversed: reversed || undefined,
});
