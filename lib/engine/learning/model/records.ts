import type { BankTopic } from "../../bank";
import type { LearnerState } from "../learner-model";
import { noEvidence, type Evidence, type Lineage } from "./ability";
import type { Memory } from "./memory";
import type { Trace } from "./trace";

export interface LearnerRecord {
  evidence: Evidence;
  events: number;
  lastQuestionId?: string;
  trace?: Trace;
}

export interface TopicRecord {
  evidence: Evidence;
  trace?: Trace;
  memory?: Memory;
  attempts: number;
  credit: number;
  /** As in its trace, but only for the questions that no earlier topic holds. */
  own: { wins: number; losses: number };
  /** Right answers in a row, by their weight, overlooking errors on a question that the learner always misses. */
  run: number;
  /** Whether there has been an error that later answers have not made up for. */
  hasSlipped: boolean;
  /** The sum of its items' `itemOffset`. */
  itemOffsets: number;
  progress: number;
  cardsRead: number;
  /** Whether one of its cards has been read since its last answer. */
  justRead: boolean;
}

export interface ItemRecord {
  /** The learner's count of events at the last one on this item. */
  step: number;
  /** How much better the learner does on this item than the topic predicts, in logits. */
  itemOffset: number;
  trace?: Trace;
  done: boolean;
  awaitsMark?: true;
  hasPassed?: boolean;
}

export const LEARNER_KEY = "learner";
export const groupKey = (topicId: string): string => `group:${topicId}`;
export const topicKey = (topicId: string): string => `topic:${topicId}`;
export const itemKey = (itemId: string): string => `item:${itemId}`;

const newLearner: LearnerRecord = { evidence: noEvidence, events: 0 };
const newTopic: TopicRecord = {
  evidence: noEvidence,
  attempts: 0,
  credit: 0,
  own: { wins: 0, losses: 0 },
  run: 0,
  itemOffsets: 0,
  hasSlipped: false,
  progress: 0,
  cardsRead: 0,
  justRead: false,
};

export const learnerRecord = (state: LearnerState): LearnerRecord =>
  (state.get(LEARNER_KEY) as LearnerRecord | undefined) ?? newLearner;

export const topicRecord = (state: LearnerState, topicId: string): TopicRecord =>
  (state.get(topicKey(topicId)) as TopicRecord | undefined) ?? newTopic;

export const itemRecord = (state: LearnerState, itemId: string): ItemRecord | undefined =>
  state.get(itemKey(itemId)) as ItemRecord | undefined;

type Place = Pick<BankTopic, "id" | "groupIds">;

export const lineageOf = (state: LearnerState, { id, groupIds }: Place): Lineage => [
  learnerRecord(state).evidence,
  ...groupIds.map((groupId) => (state.get(groupKey(groupId)) as Evidence | undefined) ?? noEvidence),
  topicRecord(state, id).evidence,
];

export function setLineage(state: LearnerState, { id, groupIds }: Place, [overall, ...below]: Lineage): void {
  state.set(LEARNER_KEY, { ...learnerRecord(state), evidence: overall });
  groupIds.forEach((groupId, level) => state.set(groupKey(groupId), below[level] ?? noEvidence));
  state.set(topicKey(id), { ...topicRecord(state, id), evidence: below.at(-1) });
}
