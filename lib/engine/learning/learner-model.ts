import type { BankTopic, Question } from "../bank";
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
  /** From 0 to 1. Never falls, and with questions to answer, rises only on an answer that passes. */
  progress: number;
  /** Stays true. */
  mastered: boolean;
  /** The estimate alone is high enough for mastery, whether or not there are enough answers. */
  looksKnown: boolean;
  /** Mastered, but since failed twice and not yet won back. */
  isLapsed: boolean;
  /** Its questions are all marked by hand, and it needs nothing more from the learner until they are. */
  awaitsMarks: boolean;
  attempts: number;
  /** The sum of the attempts' scores. */
  credit: number;
  /** Right and wrong answers to the questions that no earlier topic holds. A hasty one counts for less than one. */
  own: { wins: number; losses: number };
  rightInARow: number;
  errorsInARow: number;
  /** From 0 (just practised) towards 1 (long ago). */
  fading: number;
  /** When it was last practised, whether that was on a later day than the first, and when its memory will need review. */
  practice?: { at: number; wasReview: boolean; dueAt: number };
}

export interface ItemHistory {
  /** How many of the learner's events have come since the last one on this item. */
  eventsSince: number;
  /** How many of those were on questions. */
  questionsSince: number;
  errorsInARow: number;
  /** Missed again and again while others were answered rightly, as it would be if its key were wrong. */
  isSuspect: boolean;
  /** False if it has only been skipped. */
  done: boolean;
  /** Its latest answer has no score yet. */
  awaitsMark: boolean;
  /** One of its answers has not been an error. */
  hasPassed: boolean;
}

/** What the model believes about one learner at one moment. */
export interface Knowledge {
  /** Overall ability, on the items' scale. */
  theta: number;
  /** `topic` may be a filtered part of the bank's topic. */
  topic(topic: BankTopic): TopicKnowledge;
  /** Absent for an item that the learner has not met. */
  item(itemId: string): ItemHistory | undefined;
  /** The question that was last answered or skipped, in any session. */
  lastQuestionId?: string;
  /** The last three such questions, the latest first. */
  recentQuestionIds: readonly string[];
  /** Recent errors beyond those that practice aims at, in any session: from 0 to 3. Right answers work them off. */
  excessErrors: number;
  /** The topic's questions with their distances from `theta`, nearest first, in the light of other learners' answers. */
  nearest(topic: BankTopic, theta: number): Iterable<[question: Question, distance: number]>;
  /** The score to be expected of an answer given at `at`; for a question that is right or wrong, the chance of right. */
  chance(question: Question, at: number): number;
}

/** Everything that sessions, reports and storage may ask of a learner model. It is made for one bank. */
export interface LearnerModel {
  /** Folds the next event, in time order, into `state`, and returns the keys that it wrote. */
  observe(state: LearnerState, event: LearningEvent): string[];
  read(state: LearnerState, now: number): Knowledge;
}
