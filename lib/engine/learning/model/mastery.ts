import type { Bank, BankTopic } from "../../bank";
import { logistic } from "../../math";
import { topicBelief } from "./ability";
import { forgotten } from "./memory";
import type { LearnerRecord, TopicRecord } from "./records";

/** Mastery is this chance on a typical question of the topic, for an estimate lowered by CAUTION standard errors. */
const MASTERY_CHANCE = 0.75;
const CAUTION = 0.5;
/** Right answers needed in a topic. Each four in other topics stand in for one, down to half. */
const CREDIT_NEEDED = 4;
/** A run this long masters a topic whatever the estimate, so that a wrong difficulty can trap nobody. */
const SURE_STREAK = 8;
/** So does a record this long with no error in it, however the learner fares in other topics. */
const SURE_START = 5;
/** Progress for having opened a topic, and the most there can be short of mastery. */
export const STARTED = 0.05;
const NEARLY = 0.95;

/** How near the estimate is to the mark for mastery: 1 or more is there. */
export function readiness(learner: LearnerRecord, record: TopicRecord, topic: BankTopic, bank: Bank, now: number) {
  const { mean, variance } = topicBelief(learner.evidence, record.evidence);
  const cautious = mean - CAUTION * Math.sqrt(variance) - (record.memory ? forgotten(record.memory, now) : 0);
  return logistic(bank.scaling * (cautious - topic.location)) / MASTERY_CHANCE;
}

/** Progress after an answer. It needs both a high estimate and enough right answers, so luck cannot make it leap. */
export function progressAfterAnswer(learner: LearnerRecord, record: TopicRecord, ready: number): number {
  const needed = Math.max(CREDIT_NEEDED / 2, CREDIT_NEEDED - (learner.credit - record.credit) / 4);
  const evidence = Math.min(1, record.credit / needed);
  const isSure = record.streak >= SURE_STREAK || (record.attempts >= SURE_START && record.credit === record.attempts);
  const mastered = isSure || (record.streak >= 0 && evidence >= 1 && ready >= 1);
  if (mastered) return 1;
  const onTheWay = record.streak >= 0 ? NEARLY * evidence * Math.min(1, ready) : 0;
  return Math.max(record.progress, STARTED, onTheWay);
}
