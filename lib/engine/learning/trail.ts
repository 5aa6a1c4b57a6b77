import { eventKey, type LearningEvent } from "./events";

export const modes = ["learn", "review", "assess"] as const;
export type Mode = (typeof modes)[number];

export type TrailEntry = Pick<LearningEvent, "type" | "itemId" | "topicId" | "at" | "score">;

/** What a session remembers of itself. */
export interface Trail {
  interactions: number;
  /** Questions answered or skipped. */
  questions: number;
  /** In order of arrival: all of them in `assess`, otherwise the latest, so that a long session costs no more. */
  entries: TrailEntry[];
}

export const emptyTrail: Trail = { interactions: 0, questions: 0, entries: [] };

const ENTRIES_KEPT = 16;

const toEntry = ({ type, itemId, topicId, at, score }: LearningEvent): TrailEntry => ({
  type,
  itemId,
  topicId,
  at,
  score,
});

/** `corrections` overwrite events that the session has already counted; `additions` are new to it. */
export function extendTrail(
  trail: Trail,
  mode: Mode,
  { additions, corrections }: { additions: readonly LearningEvent[]; corrections: readonly LearningEvent[] },
  isQuestion: (itemId: string) => boolean,
): Trail {
  const corrected = new Map(corrections.map((event) => [eventKey(event), toEntry(event)]));
  const entries = [...trail.entries.map((entry) => corrected.get(eventKey(entry)) ?? entry), ...additions.map(toEntry)];
  return {
    interactions: trail.interactions + additions.length,
    questions: trail.questions + additions.filter((event) => isQuestion(event.itemId)).length,
    entries: mode === "assess" ? entries : entries.slice(-ENTRIES_KEPT),
  };
}
