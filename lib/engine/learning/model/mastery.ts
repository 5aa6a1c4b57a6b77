import type { BankTopic } from "../../bank";
import { logistic } from "../../math";
import type { LearnerState } from "../learner-model";
import { topicBelief, type Belief } from "./ability";
import type { FittedBank } from "./effects";
import { forgotten } from "./memory";
import { learnerRecord, lineageOf, topicRecord, type TopicRecord } from "./records";

/** Mastery is this chance on a typical question of the topic, for an estimate lowered by CAUTION standard errors. */
const MASTERY_CHANCE = 0.75;
const CAUTION = 0.5;
/** Right answers needed in a topic. Eight in other topics stand in for one of them. */
const CREDIT_NEEDED = 4;
const CREDIT_ELSEWHERE = 8;
/** Right answers in a row that it ends on: two could still be guesses, but not with the rest. */
const CLOSING_STREAK = 2;
/** A run this long masters a topic whatever the estimate, so that a wrong difficulty or key can trap nobody. */
const SURE_STREAK = 7;
/** So does a record this long with no error in it, however the learner fares in other topics. */
const SURE_START = 5;
/** Progress for having opened a topic, the most there can be short of mastery, and the most that one answer adds. */
export const STARTED = 0.05;
const NEARLY = 0.95;
const LONGEST_STRIDE = 0.34;

/** How near the estimate is to the mark for mastery: 1 or more is there. */
export const readinessOf = ({ mean, variance }: Belief, location: number, scaling: number): number =>
  logistic(scaling * (mean - CAUTION * Math.sqrt(variance) - location)) / MASTERY_CHANCE;

export function readiness(state: LearnerState, topic: BankTopic, fitted: FittedBank, now: number): number {
  const location = fitted.topicLocation(topic) + forgotten(topicRecord(state, topic.id).memory, now);
  return readinessOf(topicBelief(lineageOf(state, topic)), location, fitted.bank.scaling);
}

/** Progress after an answer. It needs both a high estimate and enough right answers, so luck cannot make it leap. */
export function progressAfterAnswer(state: LearnerState, record: TopicRecord, ready: number): number {
  const { wins = 0, losses = 0, streak = 0 } = record.trace ?? {};
  const elsewhere = (learnerRecord(state).trace?.wins ?? 0) - wins;
  const evidence = Math.min(1, wins / (CREDIT_NEEDED - Math.min(1, elsewhere / CREDIT_ELSEWHERE)));
  const isSure = record.run >= SURE_STREAK || (wins >= SURE_START && losses === 0);
  const isShown = streak >= CLOSING_STREAK && record.run >= CLOSING_STREAK && evidence >= 1 && ready >= 1;
  const onTheWay = streak >= 0 ? NEARLY * Math.max(evidence * Math.min(1, ready), record.run / SURE_STREAK) : 0;
  const earned = isSure || isShown ? 1 : onTheWay;
  return Math.max(record.progress, STARTED, Math.min(earned, record.progress + LONGEST_STRIDE));
}

/** One right answer after an error may be a guess. */
export const hasRecovered = ({ run }: TopicRecord): boolean => run >= CLOSING_STREAK;
