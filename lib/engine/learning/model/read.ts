import { isAllMarkedByHand, type BankTopic } from "../../bank";
import { cachedBy, clamp, logistic, mean, sum } from "../../math";
import type { Knowledge, LearnerState, TopicKnowledge } from "../learner-model";
import { noEvidence, overallBelief, topicBelief, type Belief, type Lineage } from "./ability";
import type { FittedBank } from "./effects";
import { featureNames, readFeatures } from "./features";
import { keptKey, keptUnder } from "./kept-progress";
import { outwardFrom } from "./by-difficulty";
import { readinessOf } from "./mastery";
import { dueAt, fadingAt } from "./memory";
import { logOddsOf, type Predictor } from "./predictor";
import { isSuspect, itemRecord, learnerRecord, lineageOf, topicKey, type TopicRecord } from "./records";

/** Anyone can slip, and anyone can guess. */
const SUREST = 0.998;

/** A topic of open text is mastered by passing this many of its questions, or all if it has fewer. */
const PASSES_NEEDED = 3;

/** One error in a mastered topic may be a slip. */
const ERRORS_TO_LAPSE = 2;

const noAnswers = { wins: 0, losses: 0 };

type Estimate = Pick<TopicKnowledge, "theta" | "proficiency" | "progress" | "looksKnown">;

const unanswered = ({ theta, proficiency, progress, looksKnown }: Estimate): TopicKnowledge => ({
  theta,
  proficiency,
  progress,
  mastered: progress === 1,
  looksKnown,
  isLapsed: false,
  awaitsMarks: false,
  attempts: 0,
  credit: 0,
  own: noAnswers,
  rightInARow: 0,
  errorsInARow: 0,
  fading: 0,
});

/** A topic with no questions is mastered by reading it. */
function readingKnowledge(state: LearnerState, topic: BankTopic): TopicKnowledge {
  const share = mean(topic.cards.map((card) => (itemRecord(state, card.id)?.done ? 1 : 0)));
  return unanswered({ theta: 0, proficiency: share, progress: share, looksKnown: false });
}

/** A person's mark is no lucky guess, so one pass settles a question, and it is never due to be written again. */
function withMarks(known: TopicKnowledge, state: LearnerState, { questions }: BankTopic): TopicKnowledge {
  const records = questions.filter((q) => q.isMarkedByHand).map(({ id }) => itemRecord(state, id));
  const needed = Math.min(PASSES_NEEDED, records.length);
  const passed = records.filter((record) => record?.hasPassed).length;
  const handedIn = records.filter((record) => record?.hasPassed === true || record?.awaitsMark).length;
  const progress = Math.max(known.progress, Math.min(1, passed / needed));
  const mastered = progress === 1;
  return {
    ...known,
    progress,
    mastered,
    isLapsed: false,
    awaitsMarks: !mastered && handedIn >= needed,
    practice: undefined,
  };
}

const keysOf = cachedBy(({ id }: BankTopic) => [topicKey(id), keptKey(id)] as const);

/** A step reads every topic, so each is looked up once, and those of one group share what lies above them. */
function topicReader(state: LearnerState, fitted: FittedBank, now: number): (topic: BankTopic) => TopicKnowledge {
  const { scaling, topics } = fitted.bank;
  const groups = new Map<BankTopic["groupIds"], { above: Lineage; untouched: Belief }>();
  function groupOf(topic: BankTopic) {
    let group = groups.get(topic.groupIds);
    if (group) return group;
    const above = lineageOf(state, topic).slice(0, -1);
    groups.set(topic.groupIds, (group = { above, untouched: topicBelief([...above, noEvidence]) }));
    return group;
  }

  return (topic) => {
    const { questions } = topic;
    if (questions.length === 0) return readingKnowledge(state, topic);
    const [own, kept] = keysOf(topic);
    const record = state.get(own) as TopicRecord | undefined;
    const progress = Math.max(record?.progress ?? 0, keptUnder(state, kept));
    const { above, untouched } = groupOf(topic);
    const location = fitted.topicLocation(topic);
    const belief = record ? topicBelief([...above, record.evidence]) : untouched;
    const memory = record?.memory;
    const fading = fadingAt(memory, now);
    const lost = (memory?.gain ?? 0) * fading;
    const theta = belief.mean - lost;
    const looksKnown = readinessOf(belief, location + lost, scaling) >= 1;
    // The chance on a typical question at unit slope and without guessing, so that it means the same in every bank.
    const logOdds = scaling * (theta - location);
    if (!record) return unanswered({ theta, proficiency: logistic(logOdds), progress, looksKnown });

    const whole = questions.length === topics.get(topic.id)?.questions.length;
    const itemOffsets = whole
      ? record.itemOffsets
      : sum(questions.map((q) => itemRecord(state, q.id)?.itemOffset ?? 0));
    return {
      theta,
      proficiency: logistic(logOdds + itemOffsets / questions.length),
      progress,
      mastered: progress === 1,
      looksKnown,
      isLapsed: progress === 1 && record.openErrors >= ERRORS_TO_LAPSE,
      awaitsMarks: false,
      attempts: record.attempts,
      credit: record.credit,
      own: record.own,
      rightInARow: record.run,
      errorsInARow: Math.max(0, -(record.trace?.streak ?? 0)),
      fading,
      practice: memory && { at: memory.at, dueAt: dueAt(memory), wasReview: memory.review.from !== undefined },
    };
  };
}

const row = new Float32Array(featureNames.length);

export function read(state: LearnerState, fitted: FittedBank, predictor: Predictor, now: number): Knowledge {
  const learner = learnerRecord(state);
  const topics = new Map<BankTopic, TopicKnowledge>();
  const readTopic = topicReader(state, fitted, now);
  return {
    theta: overallBelief(learner.evidence).mean,
    topic(topic) {
      let known = topics.get(topic);
      if (known) return known;
      known = readTopic(topic);
      if (isAllMarkedByHand(topic)) known = withMarks(known, state, fitted.bank.topics.get(topic.id) ?? topic);
      topics.set(topic, known);
      return known;
    },
    item(itemId) {
      const record = itemRecord(state, itemId);
      if (!record) return undefined;
      const { step, trace, done, awaitsMark = false, hasPassed = false } = record;
      const errorsInARow = Math.max(0, -(trace?.streak ?? 0));
      return {
        eventsSince: learner.events - step,
        questionsSince: learner.questions - record.questionStep,
        errorsInARow,
        isSuspect: isSuspect(record),
        done,
        awaitsMark,
        hasPassed,
      };
    },
    lastQuestionId: learner.recentQuestionIds[0],
    recentQuestionIds: learner.recentQuestionIds,
    excessErrors: learner.excessErrors,
    nearest: (topic, theta) => outwardFrom(fitted.byDifficulty(topic), theta),
    chance(question, at) {
      readFeatures(state, question, at, fitted, row);
      return clamp(logistic(logOddsOf(predictor, row)), 1 - SUREST, SUREST);
    },
  };
}
