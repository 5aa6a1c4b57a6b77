import type { Question } from "../../bank";

/** A topic's questions from the easiest to the hardest, each with its place on the theta scale. */
export type Ladder = readonly (readonly [question: Question, location: number])[];

export const ladderOf = (questions: readonly Question[], location: (question: Question) => number): Ladder =>
  questions.map((question) => [question, location(question)] as const).sort((a, b) => a[1] - b[1]);

function firstAtOrAbove(ladder: Ladder, theta: number): number {
  let low = 0;
  for (let high = ladder.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((ladder[middle]?.[1] ?? 0) < theta) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The questions by their distance from `theta`, nearest first; equally hard ones in the author's order. */
export function* outwardFrom(ladder: Ladder, theta: number): Generator<[question: Question, distance: number]> {
  let above = firstAtOrAbove(ladder, theta);
  let below = above;
  while (below > 0 || above < ladder.length) {
    const [lower, upper] = [ladder[below - 1], ladder[above]];
    if (upper && (!lower || upper[1] - theta <= theta - lower[1])) {
      yield [upper[0], upper[1] - theta];
      above++;
    } else if (lower) {
      const end = below;
      below = firstAtOrAbove(ladder, lower[1]);
      for (let at = below; at < end; at++) yield [(ladder[at] ?? lower)[0], theta - lower[1]];
    }
  }
}
