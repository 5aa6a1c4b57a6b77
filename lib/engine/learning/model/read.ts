import { isAllMarkedByHand, type BankTopic } from "../../bank";
import { cachedBy, clamp, logistic, mean, sum } from "../../math";
import type { Knowledge, LearnerState, TopicKnowledge } from "../learner-model";
import { overallBelief, topicBelief, type Belief } from "./ability";
import type { Terrain } from "./effects";
import { featureNames, readFeatures } from "./features";
import { keptKey, shownProgress } from "./kept-progress";
import { outwardFrom } from "./ladder";
import { readiness, readinessOf } from "./mastery";
import { dueAt, forgotten, freshnessAt } from "./memory";
import { logOddsOf, type Predictor } from "./predictor";
import { itemRecord, learnerRecord, lineageOf, topicKey, topicRecord } from "./records";

/** Anyone can slip, and anyone can guess. */
const SUREST = 0.998;

/** A topic of open text is mastered by passing this many of its questions, or all if it has fewer. */
const PASSES_NEEDED = 3;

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

function topicKnowledge(state: LearnerState, topic: BankTopic, terrain: Terrain, now: number): TopicKnowledge {
  if (topic.questions.length === 0) return readingKnowledge(state, topic);
  const { bank } = terrain;
  const record = topicRecord(state, topic.id);
  const { memory } = record;
  const theta = topicBelief(lineageOf(state, topic)).mean - forgotten(memory, now);
  const progress = shownProgress(state, topic.id);
  const whole = topic.questions.length === bank.topics.get(topic.id)?.questions.length;
  const knacks = whole ? record.knacks : sum(topic.questions.map((q) => itemRecord(state, q.id)?.knack ?? 0));
  return {
    theta,
    // The chance on a typical question at unit slope and without guessing, so that it means the same in every bank.
    proficiency: logistic(bank.scaling * (theta - terrain.topicLocation(topic)) + knacks / topic.questions.length),
    progress,
    mastered: progress === 1,
    looksKnown: readiness(state, topic, terrain, now) >= 1,
    isLapsed: progress === 1 && record.hasSlipped,
    awaitsMarks: false,
    attempts: record.attempts,
    credit: record.credit,
    own: record.own,
    rightInARow: record.run,
    errorsInARow: Math.max(0, -(record.trace?.streak ?? 0)),
    fading: memory ? 1 - freshnessAt(memory, now) : 0,
    practice: memory && { at: memory.at, dueAt: dueAt(memory), wasReview: memory.bout.from !== undefined },
  };
}

const keysOf = cachedBy(({ id }: BankTopic) => [topicKey(id), keptKey(id)] as const);

/** Most topics of a large course are ones that the learner has not touched, and those of one group share a belief. */
function untouchedReader(state: LearnerState, terrain: Terrain): (topic: BankTopic) => TopicKnowledge | undefined {
  const beliefs = new Map<BankTopic["groupIds"], Belief>();
  return (topic) => {
    const [own, kept] = keysOf(topic);
    if (topic.questions.length === 0 || state.has(own) || state.has(kept)) return undefined;
    const belief = beliefs.get(topic.groupIds) ?? topicBelief(lineageOf(state, topic));
    beliefs.set(topic.groupIds, belief);
    const [{ scaling }, location] = [terrain.bank, terrain.topicLocation(topic)];
    return unanswered({
      theta: belief.mean,
      proficiency: logistic(scaling * (belief.mean - location)),
      progress: 0,
      looksKnown: readinessOf(belief, location, scaling) >= 1,
    });
  };
}

const row = new Float32Array(featureNames.length);

export function read(state: LearnerState, terrain: Terrain, predictor: Predictor, now: number): Knowledge {
  const learner = learnerRecord(state);
  const [topics, untouched] = [new Map<BankTopic, TopicKnowledge>(), untouchedReader(state, terrain)];
  return {
    theta: overallBelief(learner.evidence).mean,
    topic(topic) {
      let known = topics.get(topic);
      if (known) return known;
      known = untouched(topic) ?? topicKnowledge(state, topic, terrain, now);
      if (isAllMarkedByHand(topic)) known = withMarks(known, state, terrain.bank.topics.get(topic.id) ?? topic);
      topics.set(topic, known);
      return known;
    },
    item(itemId) {
      const record = itemRecord(state, itemId);
      if (!record) return undefined;
      const { step, trace, done, awaitsMark = false, hasPassed = false } = record;
      const errorsInARow = Math.max(0, -(trace?.streak ?? 0));
      return { eventsSince: learner.events - step, errorsInARow, done, awaitsMark, hasPassed };
    },
    lastQuestionId: learner.lastQuestionId,
    nearest: (topic, theta) => outwardFrom(terrain.ladder(topic), theta),
    chance(question, at) {
      readFeatures(state, question, at, terrain, row);
      return clamp(logistic(logOddsOf(predictor, row)), 1 - SUREST, SUREST);
    },
  };
}
