/* New item parameters or a new fit judge old answers anew. Progress that a learner has been shown is not taken back. */
import type { Bank } from "../../bank";
import type { LearnerState } from "../learner-model";
import { topicRecord } from "./records";

export const keptKey = (topicId: string) => `kept:${topicId}`;

export const keptUnder = (state: LearnerState, key: string): number =>
  (state.get(key) as { progress: number } | undefined)?.progress ?? 0;

const keptProgress = (state: LearnerState, topicId: string): number => keptUnder(state, keptKey(topicId));

export const shownProgress = (state: LearnerState, topicId: string): number =>
  Math.max(topicRecord(state, topicId).progress, keptProgress(state, topicId));

/** Marks in a rebuilt state each topic that was further on before. */
export function keepProgress(state: LearnerState, bank: Bank, before: (topicId: string) => number): void {
  for (const id of bank.topics.keys()) {
    const progress = before(id);
    if (progress > topicRecord(state, id).progress) state.set(keptKey(id), { progress });
  }
}

/** Carries those marks over to the same learner's state, replayed on the same basis. */
export function carryKeptProgress(from: LearnerState, to: LearnerState, bank: Bank): void {
  keepProgress(to, bank, (id) => keptProgress(from, id));
}
