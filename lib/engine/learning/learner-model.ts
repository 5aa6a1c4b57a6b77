import type { Bank, BankTopic } from "../bank";
import type { LearningEvent } from "./events";

/**
 * A learner's state in one catalog: small JSON records under keys of the model's choosing. An event rewrites only a
 * few of them, so storing it costs the same however long the history is.
 */
export type LearnerState = Map<string, object>;

export interface TopicKnowledge {
  /** Ability in this topic now, on the items' scale, after forgetting. */
  theta: number;
  /** From 0 to 1. Fades with time. */
  proficiency: number;
  /** From 0 to 1. Never falls. */
  progress: number;
  /** Stays true. */
  mastered: boolean;
  /** The estimate alone is high enough for mastery, whether or not there are enough answers. */
  looksKnown: boolean;
  attempts: number;
  /** The sum of the attempts' scores. */
  credit: number;
  errorsInARow: number;
  /** From 0 (just practised) towards 1 (long ago). */
  fading: number;
  /** When it should next be reviewed, in milliseconds since 1970; absent until it is mastered. */
  dueAt?: number;
}

export interface ItemHistory {
  /** How many of the learner's events have come since the last one on this item. */
  eventsSince: number;
  /** Absent if it has never been answered. */
  lastScore?: number;
  /** False if it has only been skipped. */
  done: boolean;
}

/** What the model believes about one learner at one moment. */
export interface Knowledge {
  /** Overall ability, on the items' scale. */
  theta: number;
  /** `topic` may be a filtered part of the bank's topic. */
  topic(topic: BankTopic): TopicKnowledge;
  /** Absent for an item that the learner has not met. */
  item(itemId: string): ItemHistory | undefined;
}

/** Everything that sessions, reports and storage may ask of a learner model. */
export interface LearnerModel {
  /** Changes whenever `observe` would give another state; stored state of any other version is rebuilt from events. */
  readonly version: string;
  /** Folds the next event, in time order, into `state`, and returns the keys that it wrote. */
  observe(state: LearnerState, event: LearningEvent, bank: Bank): string[];
  read(state: LearnerState, bank: Bank, now: number): Knowledge;
}

/** The state after `events`, which are in time order. */
export function replay(model: LearnerModel, events: readonly LearningEvent[], bank: Bank): LearnerState {
  const state: LearnerState = new Map();
  for (const event of events) model.observe(state, event, bank);
  return state;
}
