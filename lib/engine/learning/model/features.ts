/* What a prediction is made from: numbers read off the state in constant time. */
import { topicsOf, type Question } from "../../bank";
import { mean } from "../../math";
import type { LearnerState } from "../learner-model";
import { overallBelief, topicBelief, type Belief } from "./ability";
import { logOddsAt, raised, type Effect, type FittedBank } from "./effects";
import { forgotten } from "./memory";
import { itemRecord, learnerRecord, lineageOf, topicRecord } from "./records";
import type { ItemRecord, LearnerRecord, TopicRecord } from "./records";
import { practiceAt, type Trace } from "./trace";

interface Moment {
  question: Question;
  effect: Effect;
  learner: LearnerRecord;
  topic: TopicRecord;
  item: ItemRecord | undefined;
  /** In the question's topics. */
  ability: Belief;
  lost: number;
  /** The share of the question's own theory that has been read. */
  theoryRead: number;
  now: number;
}

/** The log odds that the ability filter gives, flattened for its doubt (MacKay, 1992). */
function filtered({ question, effect, item, ability, lost }: Moment): number {
  const { location, slope } = question.model;
  const theta = raised(question, ability.mean - lost, effect.item + effect.topic + (item?.itemOffset ?? 0));
  return logOddsAt(
    question,
    location + (theta - location) / Math.sqrt(1 + (Math.PI / 8) * slope ** 2 * ability.variance),
  );
}

const generalFeatures = {
  constant: () => 1,
  filtered,
  ability: ({ ability }) => ability.mean,
  doubt: ({ ability }) => ability.variance,
  overall: ({ learner }) => overallBelief(learner.evidence).mean,
  forgotten: ({ lost }) => lost,
  itemOffset: ({ item }) => item?.itemOffset ?? 0,
  parameters: ({ question }) => logOddsAt(question, 0),
  itemEffect: ({ effect }) => effect.item,
  topicEffect: ({ effect }) => effect.topic,
  repeatEffect: ({ effect, item, question }) => (item?.trace && !question.hasVariants ? effect.repeat : 0),
  learningEffect: ({ effect, topic }) => effect.learning * Math.log1p(topic.attempts),
  itemAnswers: ({ effect }) => Math.log1p(effect.answers),
  theoryRead: ({ theoryRead }) => theoryRead,
  cardsRead: ({ topic }) => Math.log1p(topic.cardsRead),
  justRead: ({ topic }) => Number(topic.justRead),
} satisfies Record<string, (moment: Moment) => number>;

const logSeconds = (ms: number) => Math.log1p(Math.max(0, ms) / 1000);
const logAnswersSince = (trace: Trace, { learner }: Moment) => Math.log1p((learner.trace?.number ?? 0) - trace.number);

/** Each is read at three levels, and is 0 where there has been no answer. */
const traceFeatures = {
  met: () => 1,
  wins: ({ wins }) => Math.log1p(wins),
  losses: ({ losses }) => Math.log1p(losses),
  residual: ({ residual, wins, losses }) => residual / (wins + losses + 2),
  latest: ({ recent }) => recent[0],
  recent: ({ recent }) => recent[1],
  lately: ({ recent }) => recent[2],
  score: ({ score }) => score,
  streak: ({ streak }) => Math.sign(streak) * Math.log1p(Math.abs(streak)),
  answersSince: logAnswersSince,
  answersSinceError: (trace, moment) => (1 - trace.score) * logAnswersSince(trace, moment),
  timeSince: ({ at }, { now }) => logSeconds(now - at),
  answersBefore: ({ gapAnswers }) => Math.log1p(gapAnswers),
  timeBefore: ({ gapMs }) => logSeconds(gapMs),
  thisHour: (trace, { now }) => Math.log1p(practiceAt(trace, 0, now)),
  thisWeek: (trace, { now }) => Math.log1p(practiceAt(trace, 1, now)),
} satisfies Record<string, (trace: Trace, moment: Moment) => number>;

const levels = ["learner", "topic", "item"] as const;

export type FeatureName = keyof typeof generalFeatures | `${(typeof levels)[number]}.${keyof typeof traceFeatures}`;

export const featureNames = [
  ...Object.keys(generalFeatures),
  ...levels.flatMap((level) => Object.keys(traceFeatures).map((name) => `${level}.${name}`)),
] as FeatureName[];

const general: ((moment: Moment) => number)[] = Object.values(generalFeatures);
const traced: ((trace: Trace, moment: Moment) => number)[] = Object.values(traceFeatures);

function momentOf(state: LearnerState, question: Question, now: number, fitted: FittedBank): Moment {
  const topics = topicsOf(fitted.bank, question);
  const beliefs = topics.map((topic) => topicBelief(lineageOf(state, topic)));
  return {
    question,
    effect: fitted.effectOf(question),
    learner: learnerRecord(state),
    topic: topicRecord(state, topics[0]?.id ?? ""),
    item: itemRecord(state, question.id),
    ability: { mean: mean(beliefs.map((b) => b.mean)), variance: mean(beliefs.map((b) => b.variance)) },
    lost: mean(topics.map(({ id }) => forgotten(topicRecord(state, id).memory, now))),
    theoryRead: mean(question.theoryIds.map((id) => (itemRecord(state, id)?.done ? 1 : 0))),
    now,
  };
}

/** Fills `row`, in the order of `featureNames`, for an answer to be given at `now`. */
export function readFeatures(
  state: LearnerState,
  question: Question,
  now: number,
  fitted: FittedBank,
  row: Float32Array,
) {
  const moment = momentOf(state, question, now, fitted);
  let at = 0;
  for (const feature of general) row[at++] = feature(moment);
  for (const level of levels) {
    const trace = moment[level]?.trace;
    for (const feature of traced) row[at++] = trace ? feature(trace, moment) : 0;
  }
}
