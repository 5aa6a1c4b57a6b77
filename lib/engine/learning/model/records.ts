import type { LearnerState } from "../learner-model";
import { noEvidence, type Evidence } from "./ability";
import type { Memory } from "./memory";

export interface LearnerRecord {
  evidence: Evidence;
  events: number;
  credit: number;
}

export interface TopicRecord {
  evidence: Evidence;
  memory?: Memory;
  attempts: number;
  credit: number;
  /** Right answers in a row if positive, errors if negative. */
  streak: number;
  /** The sum of its items' `effect`. */
  itemEffects: number;
  progress: number;
}

export interface ItemRecord {
  /** The learner's count of events at the last one on this item. */
  step: number;
  /** How much better the learner does on this item than the topic predicts, in logits. */
  effect: number;
  lastScore?: number;
  done: boolean;
}

export const LEARNER_KEY = "learner";
export const topicKey = (topicId: string): string => `topic:${topicId}`;
export const itemKey = (itemId: string): string => `item:${itemId}`;

const newLearner: LearnerRecord = { evidence: noEvidence, events: 0, credit: 0 };
const newTopic: TopicRecord = { evidence: noEvidence, attempts: 0, credit: 0, streak: 0, itemEffects: 0, progress: 0 };

export const learnerRecord = (state: LearnerState): LearnerRecord =>
  (state.get(LEARNER_KEY) as LearnerRecord | undefined) ?? newLearner;

export const topicRecord = (state: LearnerState, topicId: string): TopicRecord =>
  (state.get(topicKey(topicId)) as TopicRecord | undefined) ?? newTopic;

export const itemRecord = (state: LearnerState, itemId: string): ItemRecord | undefined =>
  state.get(itemKey(itemId)) as ItemRecord | undefined;
