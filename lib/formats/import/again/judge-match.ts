/* Whether a question of a file is an item of the course that has changed, or another question that is like it. */
import type { Likeness } from "./likeness";

/** What is known besides their wording. */
export interface Clues {
  /** Whether most of the file's other questions are the course's, word for word. */
  isSameFile: boolean;
  /** Whether it stands where the item stood among those. */
  isInPlace: boolean;
  /** Whether they have the same name, or the same running number. */
  isNamesake: boolean;
}

/** A `sure` one is not put to the author. Of the others, the first is taken for the same question unless they object. */
export type Verdict = "sure" | "probably_same" | "probably_new";

/** Nothing if they are plainly two questions. */
export function judgeMatch(likeness: Likeness, { isSameFile, isInPlace, isNamesake }: Clues): Verdict | undefined {
  const { prompt, answers, isSameKey, isTypo, hasSameFigures } = likeness;
  const isPlaced = isSameFile && (isInPlace || isNamesake);
  const haveMostAnswers = answers !== undefined && answers >= 0.5;

  if (prompt === 1) {
    if (answers === undefined || answers >= 0.75 || (isPlaced && (haveMostAnswers || isSameKey))) return "sure";
    if (!likeness.isListed) return isSameFile ? "sure" : "probably_same";
    if (isPlaced || (isSameFile && haveMostAnswers) || isSameKey) return "probably_same";
    return haveMostAnswers || isNamesake ? "probably_new" : undefined;
  }
  if (isTypo && isSameKey && (answers ?? 1) >= 0.5) return isPlaced || answers === 1 ? "sure" : "probably_same";
  // "Which is the largest?" and "Which is the smallest?" have the same options, but not the same key.
  const isReworded = prompt >= 0.6 && hasSameFigures && isSameKey && haveMostAnswers;
  if (isReworded) return isPlaced || isNamesake || (prompt >= 0.8 && answers === 1) ? "probably_same" : "probably_new";
  if (isPlaced && (prompt >= 0.6 || (haveMostAnswers && isSameKey) || (isNamesake && isInPlace)))
    return isNamesake || isSameKey || isTypo ? "probably_same" : "probably_new";
  const isClose = prompt >= 0.85 && hasSameFigures && (answers ?? 1) >= 0.5;
  return isClose || (isNamesake && (isSameFile || prompt >= 0.6)) ? "probably_new" : undefined;
}

/** To choose between items that might each be meant. */
export const strengthOf = ({ prompt, answers = 0.5, isSameKey }: Likeness, { isInPlace, isNamesake }: Clues): number =>
  2 * prompt + answers + 0.3 * Number(isSameKey) + 0.3 * Number(isInPlace) + 0.3 * Number(isNamesake);
