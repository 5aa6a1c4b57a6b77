import type { Question } from "../../bank";

/** A topic's questions from the easiest to the hardest, each with its place on the theta scale. */
export type ByDifficulty = readonly (readonly [question: Question, location: number])[];

export const sortByDifficulty = (
  questions: readonly Question[],
  location: (question: Question) => number,
): ByDifficulty => questions.map((question) => [question, location(question)] as const).sort((a, b) => a[1] - b[1]);

function firstAtOrAbove(sorted: ByDifficulty, theta: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.[1] ?? 0) < theta) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The questions by their distance from `theta`, nearest first; equally hard ones in the author's order. */
export function* outwardFrom(sorted: ByDifficulty, theta: number): Generator<[question: Question, distance: number]> {
  let above = firstAtOrAbove(sorted, theta);
  let below = above;
  while (below > 0 || above < sorted.length) {
    const lower = sorted[below - 1];
    const upper = sorted[above];
    if (upper && (!lower || upper[1] - theta <= theta - lower[1])) {
      yield [upper[0], upper[1] - theta];
      above++;
    } else if (lower) {
      const end = below;
      below = firstAtOrAbove(sorted, lower[1]);
      for (let at = below; at < end; at++) yield [(sorted[at] ?? lower)[0], theta - lower[1]];
    }
  }
}
