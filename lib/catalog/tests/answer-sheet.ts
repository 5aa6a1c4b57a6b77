/* A fixed form that a learner may go back in. Their browser and the server keep it in step by the same rule. */
import type { LearnerResponse } from "../questions/question-type";

/**
 * One question's answer and flag. Each has a stamp, and the higher stamp wins, so changes may arrive twice, late, or from
 * two tabs. A stamp is the server's time as the browser reckons it, and above any that the browser has seen.
 */
export interface SheetEntry {
  /** In the ids that were shown; an empty one clears the answer. `spentMs` is the time on the question until then. */
  answer?: { response: LearnerResponse; spentMs: number; stamp: number };
  flag?: { isOn: boolean; stamp: number };
}

/** `position` counts from 0. */
export type SheetChange = SheetEntry & { position: number };

function later<Part extends { stamp: number }>(held: Part | undefined, sent: Part | undefined): Part | undefined {
  return sent && (!held || sent.stamp > held.stamp) ? sent : held;
}

export const mergeEntries = (held: SheetEntry, sent: SheetEntry): SheetEntry => ({
  answer: later(held.answer, sent.answer),
  flag: later(held.flag, sent.flag),
});

export const isAnswered = ({ answer }: SheetEntry): boolean => [answer?.response ?? ""].flat().join("").trim() !== "";
