import { isQuestion, topicsOf, type BankItem, type BankTopic, type Question } from "../../bank";
import { categoryOfScore, logLikelihood } from "../../irt/item-model";
import { clamp, logistic } from "../../math";
import { PASS_SCORE, TARGET_SUCCESS, type LearningEvent } from "../events";
import type { LearnerState } from "../learner-model";
import { afterAnswer, believing, topicBelief } from "./ability";
import { logOddsAt, raised, type FittedBank } from "./effects";
import { hasRecovered, progressAfterPass, readiness } from "./mastery";
import { forgotten, practise } from "./memory";
import * as records from "./records";
import { extendTrace, type TracedAnswer } from "./trace";

/** The step of the Elo update on a learner's offset on an item. */
const ITEM_OFFSET_STEP = 0.6;
/** The most that one answer moves ability in a topic, in logits. */
const FURTHEST_MOVE = 0.7;
/** Doubt added before an answer. People learn, most of all from an error or a card, so old answers then count for less. */
const DRIFT_VARIANCE = { always: 0.02, afterError: 0.12, afterCard: 0.1 };
/** However long a bad run is, twelve right answers make up for it. */
const MOST_EXCESS_ERRORS = 3;
/** A topic's first answers show what the learner came with. Each has this weight in their rate of opening errors. */
const OPENING = { answers: 3, weight: 0.06 };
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
  /** An error straight after a right answer in the question's topic. */
  isIsolatedError: boolean;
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
  // A new variant cannot have been learned by heart, so all that its answer shows is put down to the topic.
  const step = item.hasVariants ? 0 : ITEM_OFFSET_STEP;
  const itemOffset = settled ?? shown.weight * step * (shown.score - logistic(logOddsAt(item, mean + offset)));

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
  const hasPassed = score >= PASS_SCORE;
  const isOverlooked = answer.isIsolatedError && records.isSuspect(met);
  const leadChange = hasPassed ? weight * score : -weight;
  const ownWeight = topic.id === item.topicIds[0] ? weight : 0;
  const after: records.TopicRecord = {
    ...records.topicRecord(state, topic.id),
    trace,
    run: trace.streak > 0 ? before.run + weight : isOverlooked ? before.run : 0,
    lead: isOverlooked ? before.lead : Math.max(0, before.lead + leadChange),
    memory: practise(before.memory, answer, belief.mean - mean),
    attempts: before.attempts + 1,
    credit: before.credit + score,
    own: { wins: before.own.wins + ownWeight * score, losses: before.own.losses + ownWeight * (1 - score) },
    itemOffsets: before.itemOffsets + itemOffset,
    justRead: false,
  };
  state.set(records.topicKey(topic.id), after);
  if (hasPassed && after.progress < 1) {
    after.progress = progressAfterPass(state, after, readiness(state, topic, fitted, at));
  }
  after.openErrors = hasRecovered(after) ? 0 : before.openErrors + Number(!hasPassed);
  return itemOffset;
}

function observeAnswer(state: LearnerState, item: Question, event: LearningEvent, score: number, fitted: FittedBank) {
  const learner = records.learnerRecord(state);
  const before = records.itemRecord(state, item.id);
  const effect = fitted.effectOf(item);
  const weight = weightOf(event, item);
  const home = records.topicRecord(state, item.topicIds[0] ?? "");
  const answer: Answer = {
    score,
    residual: score - logistic(logOddsAt(item, 0) + effect.item + effect.topic),
    weight,
    shown: abilityShown(event, score, weight),
    isIsolatedError: score < PASS_SCORE && (home.trace?.streak ?? 0) > 0,
    at: event.at,
    number: (learner.trace?.number ?? 0) + 1,
  };
  const excessErrors = clamp(
    learner.excessErrors + weight * (TARGET_SUCCESS - answer.shown.score),
    0,
    MOST_EXCESS_ERRORS,
  );
  const openingWeight = home.attempts < OPENING.answers ? OPENING.weight * weight : 0;
  const openingErrorRate = learner.openingErrorRate + openingWeight * (1 - score - learner.openingErrorRate);
  state.set(records.LEARNER_KEY, {
    ...learner,
    excessErrors,
    openingErrorRate,
    trace: extendTrace(learner.trace, answer),
  });
  let change: number | undefined;
  for (const topic of topicsOf(fitted.bank, item))
    change = observeInTopic(state, { item, topic, answer, settled: change }, fitted);
  return {
    itemOffset: (before?.itemOffset ?? 0) + (change ?? 0),
    trace: extendTrace(before?.trace, answer),
    isolatedErrors: score < PASS_SCORE ? (before?.isolatedErrors ?? 0) + Number(answer.isIsolatedError) : 0,
    done: true,
    hasPassed: before?.hasPassed === true || score >= PASS_SCORE,
  };
}

function observeReading(state: LearnerState, card: BankItem): void {
  const isNew = !records.itemRecord(state, card.id)?.done;
  for (const topicId of card.topicIds) {
    const topic = records.topicRecord(state, topicId);
    const cardsRead = topic.cardsRead + Number(isNew);
    state.set(records.topicKey(topicId), {
      ...topic,
      cardsRead,
      readings: topic.readings + Number(!topic.justRead),
      justRead: true,
    });
  }
}

export function observe(state: LearnerState, event: LearningEvent, fitted: FittedBank): string[] {
  // An event on an item that this version lacks stays on record, and counts again if the item returns.
  const item = fitted.bank.items.get(event.itemId);
  if (!item) return [];

  const learner = records.learnerRecord(state);
  const step = learner.events + 1;
  const questionStep = learner.questions + Number(isQuestion(item));
  const before = records.itemRecord(state, item.id) ?? { itemOffset: 0, isolatedErrors: 0, done: false };
  let record: records.ItemRecord = { ...before, step, questionStep };
  const written = [records.LEARNER_KEY, records.itemKey(item.id)];
  if (isQuestion(item) && event.type === "attempt" && event.score !== undefined) {
    record = { step, questionStep, ...observeAnswer(state, item, event, event.score, fitted) };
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
  const recentQuestionIds = isQuestion(item)
    ? [item.id, ...learner.recentQuestionIds.slice(0, 2)]
    : learner.recentQuestionIds;
  state.set(records.LEARNER_KEY, {
    ...records.learnerRecord(state),
    events: step,
    questions: questionStep,
    recentQuestionIds,
  });
  return written;
}
