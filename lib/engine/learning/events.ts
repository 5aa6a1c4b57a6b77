export const eventTypes = ["attempt", "skip", "view_theory"] as const;

export interface LearningEvent {
  type: (typeof eventTypes)[number];
  itemId: string;
  topicId: string;
  /** Milliseconds since 1970. */
  at: number;
  /** From 0 to 1; on attempts at questions. */
  score?: number;
  timeSpentMs?: number;
  /** Of a card, the share that was read. Of an answer with hints, the share left to the learner: the most it can score. */
  fractionCompleted?: number;
}

/** A learner has one event for each item and instant. */
export type EventIdentity = Pick<LearningEvent, "at" | "itemId">;

export const eventKey = ({ at, itemId }: EventIdentity): string => `${at} ${itemId}`;

/** Time order. The item id breaks ties, so the order of arrival never matters. */
export function compareEvents(first: EventIdentity, second: EventIdentity): number {
  if (first.at !== second.at) return first.at - second.at;
  return first.itemId < second.itemId ? -1 : first.itemId > second.itemId ? 1 : 0;
}

/** In time order, with the last one given for each item and instant. */
export function inTimeOrder<Event extends EventIdentity>(events: readonly Event[]): Event[] {
  return [...new Map(events.map((event) => [eventKey(event), event])).values()].sort(compareEvents);
}

/** An answer that earns less than this is an error. */
export const PASS_SCORE = 0.5;

/** Practice aims at questions that the learner gets right this often. */
export const TARGET_SUCCESS = 0.75;

export const DAY_MS = 86_400_000;

/** A question that is chosen now is taken to be answered this much later. */
export const TYPICAL_ANSWER_MS = 20_000;
