import type { BankTopic } from "../../bank";
import { clamp, logistic } from "../../math";
import type { LearnerState } from "../learner-model";
import { topicBelief, type Belief } from "./ability";
import type { FittedBank } from "./effects";
import { forgotten } from "./memory";
import { learnerRecord, lineageOf, topicRecord, type TopicRecord } from "./records";

/** Mastery is this chance on a typical question of the topic, for an estimate lowered by CAUTION standard errors. */
const MASTERY_CHANCE = 0.75;
const CAUTION = 0.5;
/** The lead of right answers over errors that it needs. Eight right in other topics stand in for one. */
const LEAD_NEEDED = 4;
const CREDIT_ELSEWHERE = 8;
/** Right answers in a row that it ends on: two could still be guesses, but not with the rest. */
const CLOSING_STREAK = 2;
/** A run this long stands in for the estimate, so that a wrong difficulty or key can trap nobody. */
const SURE_STREAK = 7;
/** So does a record this long with no error in it. */
const SURE_START = 5;
/** With a lead this long, this share of the mark is enough: easy questions, however many, move the estimate little. */
const LONG_LEAD = { lead: 5, readiness: 0.8 };
/** The most practice, in answers and cards read, that a topic calls for: with no error in it, and with any. */
const FULL_PRACTICE = { clean: 10, afterError: 15 };
/** This many errors in the topic call for all of it. */
const ERRORS_FOR_FULL_PRACTICE = 2;
/** Otherwise it goes from none to all as the learner's errors at the start of topics rise through this range. */
const OPENING_ERROR_RATE = { low: 0.1, high: 0.3 };
/** The most progress that there can be short of mastery, and the most that one answer adds. */
const NEARLY = 0.95;
const LONGEST_STRIDE = 0.34;

/** How near the estimate is to the mark for mastery: 1 or more is there. */
export const readinessOf = ({ mean, variance }: Belief, location: number, scaling: number): number =>
  logistic(scaling * (mean - CAUTION * Math.sqrt(variance) - location)) / MASTERY_CHANCE;

export function readiness(state: LearnerState, topic: BankTopic, fitted: FittedBank, now: number): number {
  const location = fitted.topicLocation(topic) + forgotten(topicRecord(state, topic.id).memory, now);
  return readinessOf(topicBelief(lineageOf(state, topic)), location, fitted.bank.scaling);
}

/**
 * Someone who makes errors is learning the course, not recalling it. Their first good run in a topic is often luck, and
 * to leave on it costs more in later topics and in relearning than the practice that it saves.
 */
function practiceNeeded(state: LearnerState, lossesInTopic: number): number {
  const { low, high } = OPENING_ERROR_RATE;
  const share = clamp((learnerRecord(state).openingErrorRate - low) / (high - low), 0, 1);
  if (lossesInTopic >= ERRORS_FOR_FULL_PRACTICE) return FULL_PRACTICE.afterError;
  return share * (lossesInTopic > 0 ? FULL_PRACTICE.afterError : FULL_PRACTICE.clean);
}

/** Progress after an answer that passed. It needs a high estimate, a lead and practice, so luck cannot make it leap. */
export function progressAfterPass(state: LearnerState, record: TopicRecord, ready: number): number {
  const { wins = 0, losses = 0, streak = 0 } = record.trace ?? {};
  const elsewhere = (learnerRecord(state).trace?.wins ?? 0) - wins;
  const leadNeeded = LEAD_NEEDED - Math.min(1, elsewhere / CREDIT_ELSEWHERE);
  const practice = record.attempts + record.readings;
  const evidence = Math.min(1, record.lead / leadNeeded, practice / practiceNeeded(state, losses));
  const isSure = record.run >= SURE_STREAK || (wins >= SURE_START && losses === 0);
  const isReady = ready >= (record.lead >= LONG_LEAD.lead ? LONG_LEAD.readiness : 1);
  const endsWell = streak >= CLOSING_STREAK && record.run >= CLOSING_STREAK;
  const isShown = evidence >= 1 && endsWell && (isSure || isReady);
  const earned = isShown ? 1 : NEARLY * evidence * Math.min(1, ready);
  return Math.max(record.progress, Math.min(earned, record.progress + LONGEST_STRIDE));
}

/** One right answer after an error may be a guess. */
export const hasRecovered = ({ run }: TopicRecord): boolean => run >= CLOSING_STREAK;
