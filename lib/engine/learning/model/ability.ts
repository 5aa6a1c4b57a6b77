/*
 * A learner's ability in a topic is their overall ability plus an offset of the topic's own. Both are normal, and each
 * answer is folded in by matching moments (assumed density filtering; Minka, 2001). A topic keeps its evidence as a
 * normal factor, and the learner keeps the sum of what those factors say about overall ability.
 */
import { posteriorMoments } from "../../scoring/eap";
import { standardNormalPrior } from "../../scoring/priors";
import { evenGrid } from "../../scoring/quadrature";

/** A normal factor in natural form: precision, and precision times mean. Zeros say nothing. */
export interface Evidence {
  precision: number;
  shift: number;
}

export interface Belief {
  mean: number;
  variance: number;
}

export const noEvidence: Evidence = { precision: 0, shift: 0 };

/** Overall ability is N(0, 1), as items are calibrated; a topic lies about 0.7 to either side of it. */
const TOPIC_VARIANCE = 0.5;
/** Added before each answer: people learn, so old answers count for less than new ones. */
const DRIFT_VARIANCE = 0.03;
/** Keeps the filter open to new answers after one on an extremely sharp item. */
const LEAST_VARIANCE = 0.01;

const standardNormal = evenGrid(standardNormalPrior, { points: 25, range: [-4.8, 4.8] });

function seenFromOverall({ precision, shift }: Evidence): Evidence {
  const dilution = 1 + precision * TOPIC_VARIANCE;
  return { precision: precision / dilution, shift: shift / dilution };
}

function combine(first: Evidence, second: Evidence, sign: 1 | -1): Evidence {
  return { precision: first.precision + sign * second.precision, shift: first.shift + sign * second.shift };
}

export function overallBelief({ precision, shift }: Evidence): Belief {
  return { mean: shift / (1 + precision), variance: 1 / (1 + precision) };
}

/** What the other topics alone lead one to expect of this one. */
function topicPrior(overall: Evidence, topic: Evidence): Belief {
  const { mean, variance } = overallBelief(combine(overall, seenFromOverall(topic), -1));
  return { mean, variance: variance + TOPIC_VARIANCE };
}

export function topicBelief(overall: Evidence, topic: Evidence): Belief {
  const prior = topicPrior(overall, topic);
  const variance = 1 / (1 / prior.variance + topic.precision);
  return { mean: variance * (prior.mean / prior.variance + topic.shift), variance };
}

export function updateAbility(
  overall: Evidence,
  topic: Evidence,
  logLikelihoodAt: (theta: number) => number,
): { overall: Evidence; topic: Evidence; change: number } {
  const before = topicBelief(overall, topic);
  const sd = Math.sqrt(before.variance + DRIFT_VARIANCE);
  const standard = posteriorMoments(standardNormal, (z) => logLikelihoodAt(before.mean + sd * z));
  const change = sd * standard.theta;
  const variance = Math.max(LEAST_VARIANCE, (sd * standard.se) ** 2);

  // The factor that turns the prior into this posterior. Its precision may not be negative; its mean is kept exact.
  const prior = topicPrior(overall, topic);
  const precision = Math.max(0, 1 / variance - 1 / prior.variance);
  const shift = (before.mean + change) * (precision + 1 / prior.variance) - prior.mean / prior.variance;
  const updated = { precision, shift };
  const others = combine(overall, seenFromOverall(topic), -1);
  return { overall: combine(others, seenFromOverall(updated), 1), topic: updated, change };
}
