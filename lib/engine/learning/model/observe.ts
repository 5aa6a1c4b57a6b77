import { isQuestion, topicsOf, type BankItem, type BankTopic, type Question } from "../../bank";
import { categoryOfScore, logLikelihood } from "../../irt/item-model";
import { clamp, logistic } from "../../math";
import { PASS_SCORE, type LearningEvent } from "../events";
import type { LearnerState } from "../learner-model";
import { afterAnswer, believing, topicBelief } from "./ability";
import { logOddsAt, raised, type FittedBank } from "./effects";
import { hasRecovered, progressAfterAnswer, readiness, STARTED } from "./mastery";
import { forgotten, practise } from "./memory";
import * as records from "./records";
import { extendTrace, type TracedAnswer } from "./trace";

/** The step of the Elo update on a learner's offset on an item. */
const ITEM_OFFSET_STEP = 0.6;
/** The most that one answer moves ability in a topic, in logits. */
const FURTHEST_MOVE = 0.7;
/** Doubt added before an answer. People learn, most of all from an error or a card, so old answers then count for less. */
const DRIFT_VARIANCE = { always: 0.02, afterError: 0.12, afterCard: 0.1 };
/** After this many errors in a row on one question, the fault may be the question's. */
const ERRORS_TO_OVERLOOK = 3;
/** A card counts as read from this share of it. */
const READ_SHARE = 0.5;
/** Even an instant answer keeps this weight, so that a long run of them still tells. */
const LEAST_WEIGHT = 0.15;

/** 1, or less for an answer given before the question could have been read (rapid guessing; Wise and Kong, 2005). */
const weightOf = ({ timeSpentMs = Infinity }: LearningEvent, item: BankItem) =>
  clamp(timeSpentMs / item.readingMs, LEAST_WEIGHT, 1);

function driftOf({ trace, justRead }: records.TopicRecord): number {
  const { always, afterError, afterCard } = DRIFT_VARIANCE;
  return always + afterError * (1 - (trace?.score ?? 1)) + (justRead ? afterCard : 0);
}

interface Answer extends TracedAnswer {
  /** What it says of ability, and how strongly. */
  shown: { score: number; weight: number };
}

/** A right answer with hints is weaker evidence of ability, and none against it. */
const abilityShown = ({ fractionCompleted: unaided = 1 }: LearningEvent, score: number, weight: number) =>
  score >= unaided ? { score: 1, weight: weight * unaided } : { score, weight };

/** Returns the change in the learner's offset on the item that this topic calls for, unless that is `settled`. */
function observeInTopic(
  state: LearnerState,
  { item, topic, answer, settled }: { item: Question; topic: BankTopic; answer: Answer; settled?: number },
  fitted: FittedBank,
): number {
  const { score, weight, at, shown } = answer;
  const before = records.topicRecord(state, topic.id);
  const lineage = records.lineageOf(state, topic);
  const { mean, variance } = topicBelief(lineage);
  const effect = fitted.effectOf(item);
  const met = records.itemRecord(state, item.id);
  const bonus = effect.item + effect.topic + (met?.itemOffset ?? 0);
  const offset = raised(item, -forgotten(before.memory, at), bonus);
  const itemOffset =
    settled ?? shown.weight * ITEM_OFFSET_STEP * (shown.score - logistic(logOddsAt(item, mean + offset)));

  // One answer is one piece of evidence, however many topics share it.
  const category = categoryOfScore(item.model, shown.score);
  const power = shown.weight / item.topicIds.length;
  const belief = afterAnswer(
    { mean, variance: variance + driftOf(before) },
    (theta) => power * logLikelihood(item.model, category, theta + offset),
    (shown.weight * FURTHEST_MOVE) / fitted.bank.scaling,
  );
  records.setLineage(state, topic, believing(lineage, belief));
  const trace = extendTrace(before.trace, answer);
  const isOverlooked = (met?.trace?.streak ?? 0) <= -ERRORS_TO_OVERLOOK;
  const ownWeight = topic.id === item.topicIds[0] ? weight : 0;
  const after: records.TopicRecord = {
    ...records.topicRecord(state, topic.id),
    trace,
    run: trace.streak > 0 ? before.run + weight : isOverlooked ? before.run : 0,
    memory: practise(before.memory, answer, belief.mean - mean),
    attempts: before.attempts + 1,
    credit: before.credit + score,
    own: { wins: before.own.wins + ownWeight * score, losses: before.own.losses + ownWeight * (1 - score) },
    itemOffsets: before.itemOffsets + itemOffset,
    justRead: false,
  };
  state.set(records.topicKey(topic.id), after);
  if (after.progress < 1) after.progress = progressAfterAnswer(state, after, readiness(state, topic, fitted, at));
  after.hasSlipped = (before.hasSlipped || score < PASS_SCORE) && !hasRecovered(after);
  return itemOffset;
}

function observeAnswer(state: LearnerState, item: Question, event: LearningEvent, score: number, fitted: FittedBank) {
  const learner = records.learnerRecord(state);
  const before = records.itemRecord(state, item.id);
  const effect = fitted.effectOf(item);
  const weight = weightOf(event, item);
  const answer: Answer = {
    score,
    residual: score - logistic(logOddsAt(item, 0) + effect.item + effect.topic),
    weight,
    shown: abilityShown(event, score, weight),
    at: event.at,
    number: (learner.trace?.number ?? 0) + 1,
  };
  state.set(records.LEARNER_KEY, { ...learner, trace: extendTrace(learner.trace, answer) });
  let change: number | undefined;
  for (const topic of topicsOf(fitted.bank, item))
    change = observeInTopic(state, { item, topic, answer, settled: change }, fitted);
  return {
    itemOffset: (before?.itemOffset ?? 0) + (change ?? 0),
    trace: extendTrace(before?.trace, answer),
    done: true,
    hasPassed: before?.hasPassed === true || score >= PASS_SCORE,
  };
}

function observeReading(state: LearnerState, card: BankItem): void {
  const isNew = !records.itemRecord(state, card.id)?.done;
  for (const topicId of card.topicIds) {
    const topic = records.topicRecord(state, topicId);
    const progress = Math.max(topic.progress, STARTED);
    const cardsRead = topic.cardsRead + Number(isNew);
    state.set(records.topicKey(topicId), { ...topic, progress, cardsRead, justRead: true });
  }
}

export function observe(state: LearnerState, event: LearningEvent, fitted: FittedBank): string[] {
  // An event on an item that this version lacks stays on record, and counts again if the item returns.
  const item = fitted.bank.items.get(event.itemId);
  if (!item) return [];

  const step = records.learnerRecord(state).events + 1;
  let record: records.ItemRecord = { itemOffset: 0, done: false, ...records.itemRecord(state, item.id), step };
  const written = [records.LEARNER_KEY, records.itemKey(item.id)];
  if (isQuestion(item) && event.type === "attempt" && event.score !== undefined) {
    record = { step, ...observeAnswer(state, item, event, event.score, fitted) };
    for (const { id, groupIds } of topicsOf(fitted.bank, item))
      written.push(records.topicKey(id), ...groupIds.map(records.groupKey));
  } else if (isQuestion(item) && event.type === "attempt") {
    record.awaitsMark = true;
  } else if (!isQuestion(item) && event.type !== "skip" && (event.fractionCompleted ?? 1) >= READ_SHARE) {
    observeReading(state, item);
    record.done = true;
    written.push(...item.topicIds.map(records.topicKey));
  }
  state.set(records.itemKey(item.id), record);
  const asked = isQuestion(item) ? { lastQuestionId: item.id } : {};
  state.set(records.LEARNER_KEY, { ...records.learnerRecord(state), events: step, ...asked });
  return written;
}
