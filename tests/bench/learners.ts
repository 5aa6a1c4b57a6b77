/*
 * Simulated learners who follow other models than Ogive's. Each is made from a course of topics in prerequisite order
 * and a random source, and has `does(item, now)`, which gives a score, `knows(topic, now)` and `chance(topic, now)`.
 */
import { DAY } from "../support/learner";

const SLIP = 0.1;
const GUESS = 0.2;
/** Learning is this much slower while the topic before is not known. */
const UNREADY = 0.3;

const between = (random, low, high) => low + (high - low) * random();
const topicOf = ({ topicIds }) => Number(topicIds[0].slice(1)) - 1;
const chanceAt = (recall, { slip = SLIP, guess = GUESS } = {}) => guess + (1 - slip - guess) * recall;

/** Bayesian knowledge tracing (Corbett and Anderson, 1995): a topic is known or not, and each item may teach it. */
export function tracingLearner(topics, random, priorKnowledge = 0.1, noise = {}) {
  const known = Array.from({ length: topics }, () => random() < priorKnowledge);
  const rates = known.map(() => between(random, 0.05, 0.3));
  return {
    knows: (topic) => known[topic],
    chance: (topic) => chanceAt(Number(known[topic]), noise),
    does(item) {
      const topic = topicOf(item);
      const score = Number(random() < chanceAt(Number(known[topic]), noise));
      known[topic] ||= random() < rates[topic] * (known[topic - 1] === false ? UNREADY : 1);
      return score;
    },
  };
}

/** The same, but each comes knowing between none and four fifths of the topics. */
export const mixedLearner = (topics, random) => tracingLearner(topics, random, between(random, 0, 0.8));

/** Right two times in five without knowing, as on questions with two or three options. */
export const guessingLearner = (topics, random) => tracingLearner(topics, random, 0.1, { guess: 0.4 });

/** Wrong one time in five on what they know. */
export const slippingLearner = (topics, random) => tracingLearner(topics, random, 0.1, { slip: 0.2 });

/** Misses the first 10 to 40 questions and learns nothing meanwhile, then is like any other. */
export function badStartLearner(topics, random) {
  const learner = tracingLearner(topics, random);
  let toMiss = between(random, 10, 40);
  return {
    ...learner,
    does(item) {
      if (toMiss <= 0) return learner.does(item);
      if (item.model) toMiss--;
      return 0;
    },
  };
}

/**
 * Exponential forgetting: each item closes part of the gap to full recall, which then decays with a half-life that grows
 * the more had been forgotten before the practice (the spacing effect; Pavlik and Anderson, 2005).
 */
export function forgettingLearner(topics, random) {
  const traces = Array.from({ length: topics }, () => ({
    recall: 0,
    peak: 0,
    at: 0,
    rate: between(random, 0.1, 0.35),
    halfLife: between(random, 3, 10) * DAY,
  }));
  const recall = (topic, now) => traces[topic].recall * 2 ** ((traces[topic].at - now) / traces[topic].halfLife);
  const knows = (topic) => traces[topic].peak >= 0.8;
  return {
    knows,
    chance: (topic, now) => chanceAt(recall(topic, now)),
    does(item, now) {
      const topic = topicOf(item);
      const trace = traces[topic];
      const before = recall(topic, now);
      const score = Number(random() < chanceAt(before));
      const after = before + (1 - before) * trace.rate * (topic > 0 && !knows(topic - 1) ? UNREADY : 1);
      const halfLife = trace.halfLife * (1 + (score ? 3 : 1) * (trace.recall - before));
      Object.assign(trace, { recall: after, peak: Math.max(trace.peak, after), at: now, halfLife });
      return score;
    },
  };
}
