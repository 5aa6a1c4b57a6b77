import type { Bank, BankTopic } from "../../bank";
import { logistic, mean, sum } from "../../math";
import type { Knowledge, LearnerState, TopicKnowledge } from "../learner-model";
import { overallBelief, topicBelief } from "./ability";
import { readiness } from "./mastery";
import { dueAt, forgotten, freshnessAt } from "./memory";
import { itemRecord, learnerRecord, topicRecord } from "./records";

/** A topic with no questions is mastered by reading it. */
function readingKnowledge(state: LearnerState, topic: BankTopic, theta: number): TopicKnowledge {
  const share = mean(topic.cards.map((card) => (itemRecord(state, card.id)?.done ? 1 : 0)));
  const unanswered = { looksKnown: false, attempts: 0, credit: 0, errorsInARow: 0, fading: 0 };
  return { ...unanswered, theta, proficiency: share, progress: share, mastered: share === 1 };
}

function topicKnowledge(state: LearnerState, topic: BankTopic, bank: Bank, now: number): TopicKnowledge {
  const learner = learnerRecord(state);
  const record = topicRecord(state, topic.id);
  const { memory } = record;
  const theta = topicBelief(learner.evidence, record.evidence).mean - (memory ? forgotten(memory, now) : 0);
  if (topic.questions.length === 0) return readingKnowledge(state, topic, theta);

  const whole = topic.questions.length === bank.topics.get(topic.id)?.questions.length;
  const effects = whole ? record.itemEffects : sum(topic.questions.map((q) => itemRecord(state, q.id)?.effect ?? 0));
  const mastered = record.progress === 1;
  return {
    theta,
    // The chance on a typical question at unit slope and without guessing, so that it means the same in every bank.
    proficiency: logistic(bank.scaling * (theta - topic.location) + effects / topic.questions.length),
    progress: record.progress,
    mastered,
    looksKnown: readiness(learner, record, topic, bank, now) >= 1,
    attempts: record.attempts,
    credit: record.credit,
    errorsInARow: Math.max(0, -record.streak),
    fading: memory ? 1 - freshnessAt(memory, now) : 0,
    dueAt: mastered && memory ? dueAt(memory) : undefined,
  };
}

export function read(state: LearnerState, bank: Bank, now: number): Knowledge {
  const learner = learnerRecord(state);
  const topics = new Map<BankTopic, TopicKnowledge>();
  return {
    theta: overallBelief(learner.evidence).mean,
    topic(topic) {
      const known = topics.get(topic) ?? topicKnowledge(state, topic, bank, now);
      topics.set(topic, known);
      return known;
    },
    item(itemId) {
      const record = itemRecord(state, itemId);
      return record && { eventsSince: learner.events - record.step, lastScore: record.lastScore, done: record.done };
    },
  };
}
