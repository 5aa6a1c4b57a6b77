import type { BankTopic } from "../../bank";
import type { LearnerState } from "../learner-model";
import { noEvidence, type Evidence, type Lineage } from "./ability";
import type { Memory } from "./memory";
import type { Trace } from "./trace";

export interface LearnerRecord {
  evidence: Evidence;
  events: number;
  /** How many of the events were on questions. */
  questions: number;
  /** The last three of those, the latest first. */
  recentQuestionIds: readonly string[];
  /** As in `Knowledge`. */
  excessErrors: number;
  /** The share of errors among their first answers in a topic, over about the last six topics. */
  openingErrorRate: number;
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
  /** Right answers in a row, by their weight, overlooking errors on a suspect question. */
  run: number;
  /** Right answers less errors, by their weight, counted afresh whenever it reaches 0. */
  lead: number;
  /** Errors since the last two right answers in a row. */
  openErrors: number;
  /** The sum of its items' `itemOffset`. */
  itemOffsets: number;
  progress: number;
  cardsRead: number;
  /** How many of the gaps between its answers have had a card read in them, new or not. */
  readings: number;
  /** Whether one of its cards has been read since its last answer. */
  justRead: boolean;
}

export interface ItemRecord {
  /** The learner's count of events at the last one on this item. */
  step: number;
  /** The learner's count of questions at that event. */
  questionStep: number;
  /** Of its errors in a row, those that came straight after a right answer in the topic. */
  isolatedErrors: number;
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

const newLearner: LearnerRecord = {
  evidence: noEvidence,
  events: 0,
  questions: 0,
  recentQuestionIds: [],
  excessErrors: 0,
  openingErrorRate: 0.2,
};
const newTopic: TopicRecord = {
  evidence: noEvidence,
  attempts: 0,
  credit: 0,
  own: { wins: 0, losses: 0 },
  run: 0,
  lead: 0,
  itemOffsets: 0,
  openErrors: 0,
  progress: 0,
  cardsRead: 0,
  readings: 0,
  justRead: false,
};

export const learnerRecord = (state: LearnerState): LearnerRecord =>
  (state.get(LEARNER_KEY) as LearnerRecord | undefined) ?? newLearner;

export const topicRecord = (state: LearnerState, topicId: string): TopicRecord =>
  (state.get(topicKey(topicId)) as TopicRecord | undefined) ?? newTopic;

export const itemRecord = (state: LearnerState, itemId: string): ItemRecord | undefined =>
  state.get(itemKey(itemId)) as ItemRecord | undefined;

/** After this many isolated errors on one question, the fault may be the question's. */
const ERRORS_TO_SUSPECT = 2;

export const isSuspect = (item: ItemRecord | undefined): boolean => (item?.isolatedErrors ?? 0) >= ERRORS_TO_SUSPECT;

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
