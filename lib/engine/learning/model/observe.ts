import { isQuestion, type Bank, type Question } from "../../bank";
import { categoryOfScore, logLikelihood } from "../../irt/item-model";
import { logistic } from "../../math";
import { PASS_SCORE, type LearningEvent } from "../events";
import type { LearnerState } from "../learner-model";
import { topicBelief, updateAbility } from "./ability";
import { progressAfterAnswer, readiness, STARTED } from "./mastery";
import { forgotten, newMemory, practise } from "./memory";
import {
  itemKey,
  itemRecord,
  LEARNER_KEY,
  learnerRecord,
  topicKey,
  topicRecord,
  type ItemRecord,
  type LearnerRecord,
  type TopicRecord,
} from "./records";

/** The step of the Elo update on a learner's own effect for an item. */
const ITEM_STEP = 0.6;

/** An answer that earns this much is right. Between it and an error, it breaks a run of either. */
const RIGHT_SCORE = 0.75;
/** A card counts as read from this share of it. */
const READ_SHARE = 0.5;

function streakAfter(streak: number, score: number): number {
  if (score >= RIGHT_SCORE) return Math.max(0, streak) + 1;
  return score < PASS_SCORE ? Math.min(0, streak) - 1 : 0;
}

/** Updates every topic that holds the question, and returns the change in the item's effect. */
function observeAnswer(state: LearnerState, item: Question, score: number, at: number, bank: Bank): number {
  const category = categoryOfScore(item.model, score);
  const effect = itemRecord(state, item.id)?.effect ?? 0;
  let learner: LearnerRecord = learnerRecord(state);
  learner = { ...learner, credit: learner.credit + score };
  let effectChange: number | undefined;

  for (const topicId of item.topicIds) {
    const topic = bank.topics.get(topicId);
    if (!topic) continue;
    const before = topicRecord(state, topicId);
    const memory = before.memory ?? newMemory(at);
    const lost = forgotten(memory, at);
    const ability = topicBelief(learner.evidence, before.evidence).mean - lost;
    effectChange ??= ITEM_STEP * (score - logistic(bank.scaling * (ability - item.model.location) + effect));

    // One answer is one piece of evidence, however many topics share it.
    const updated = updateAbility(
      learner.evidence,
      before.evidence,
      (theta) => logLikelihood(item.model, category, theta - lost) / item.topicIds.length,
    );
    learner = { ...learner, evidence: updated.overall };
    const after: TopicRecord = {
      evidence: updated.topic,
      memory: practise(memory, at, score, updated.change),
      attempts: before.attempts + 1,
      credit: before.credit + score,
      streak: streakAfter(before.streak, score),
      itemEffects: before.itemEffects + effectChange,
      progress: before.progress,
    };
    after.progress = progressAfterAnswer(learner, after, readiness(learner, after, topic, bank, at));
    state.set(topicKey(topicId), after);
  }
  state.set(LEARNER_KEY, learner);
  return effectChange ?? 0;
}

export function observe(state: LearnerState, event: LearningEvent, bank: Bank): string[] {
  // An event on an item that this version lacks stays on record, and counts again if the item returns.
  const item = bank.items.get(event.itemId);
  if (!item) return [];

  const step = learnerRecord(state).events + 1;
  const record: ItemRecord = { effect: 0, done: false, ...itemRecord(state, item.id), step };
  let topicIds: readonly string[] = [];
  if (isQuestion(item) && event.type === "attempt" && event.score !== undefined) {
    record.effect += observeAnswer(state, item, event.score, event.at, bank);
    record.lastScore = event.score;
    record.done = true;
    topicIds = item.topicIds;
  } else if (!isQuestion(item) && event.type !== "skip" && (event.fractionCompleted ?? 1) >= READ_SHARE) {
    record.done = true;
    topicIds = item.topicIds;
    for (const topicId of topicIds) {
      const topic = topicRecord(state, topicId);
      state.set(topicKey(topicId), { ...topic, progress: Math.max(topic.progress, STARTED) });
    }
  }
  state.set(itemKey(item.id), record);
  state.set(LEARNER_KEY, { ...learnerRecord(state), events: step });
  return [LEARNER_KEY, itemKey(item.id), ...topicIds.map(topicKey)];
}
