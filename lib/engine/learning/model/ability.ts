/*
 * Ability in a topic is the learner's overall ability, plus an offset for each group above the topic, plus one of the
 * topic's own. All are normal, and each answer is folded in by matching moments (assumed density filtering; Minka, 2001).
 * A topic keeps its evidence as a normal factor, and each node above keeps the sum of what its children's factors say of
 * it, so an answer touches one path through the tree.
 */
import { clamp } from "../../math";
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

/** The evidence at each node from the learner, through the groups, to a topic. */
export type Lineage = readonly Evidence[];

export const noEvidence: Evidence = { precision: 0, shift: 0 };

/** Overall ability is N(0, 1), as items are calibrated; a topic lies about 0.7 to either side of its group. */
const OVERALL: Belief = { mean: 0, variance: 1 };
const GROUP_VARIANCE = 0.15;
const TOPIC_VARIANCE = 0.5;
/** Keeps the filter open to new answers after one on an extremely sharp item. */
const LEAST_VARIANCE = 0.01;

const standardNormal = evenGrid(standardNormalPrior, { points: 13, range: [-4.2, 4.2] });

const offsetVariance = (lineage: Lineage, level: number) =>
  level === lineage.length - 1 ? TOPIC_VARIANCE : GROUP_VARIANCE;

function seenFromParent({ precision, shift }: Evidence, variance: number): Evidence {
  const dilution = 1 + precision * variance;
  return { precision: precision / dilution, shift: shift / dilution };
}

function combine(first: Evidence, second: Evidence, sign: 1 | -1): Evidence {
  return { precision: first.precision + sign * second.precision, shift: first.shift + sign * second.shift };
}

function informed(prior: Belief, { precision, shift }: Evidence): Belief {
  const variance = 1 / (1 / prior.variance + precision);
  return { mean: variance * (prior.mean / prior.variance + shift), variance };
}

/** What a node above the topic knows from its other children. */
const apartFromChild = (lineage: Lineage, level: number): Evidence =>
  combine(
    lineage[level] ?? noEvidence,
    seenFromParent(lineage[level + 1] ?? noEvidence, offsetVariance(lineage, level + 1)),
    -1,
  );

/** What the other topics alone lead one to expect of this one. */
function topicPrior(lineage: Lineage): Belief {
  let belief = OVERALL;
  for (let level = 0; level < lineage.length - 1; level++) {
    const { mean, variance } = informed(belief, apartFromChild(lineage, level));
    belief = { mean, variance: variance + offsetVariance(lineage, level + 1) };
  }
  return belief;
}

export const overallBelief = (evidence: Evidence): Belief => informed(OVERALL, evidence);

export const topicBelief = (lineage: Lineage): Belief => informed(topicPrior(lineage), lineage.at(-1) ?? noEvidence);

/** The lineage in which the belief about its topic has this mean, and this variance if that is within the prior's. */
export function believing(lineage: Lineage, { mean, variance }: Belief): Lineage {
  const prior = topicPrior(lineage);
  const precision = Math.max(0, 1 / Math.max(LEAST_VARIANCE, variance) - 1 / prior.variance);
  let evidence = { precision, shift: mean * (precision + 1 / prior.variance) - prior.mean / prior.variance };
  const updated = [evidence];
  for (let level = lineage.length - 2; level >= 0; level--) {
    evidence = combine(apartFromChild(lineage, level), seenFromParent(evidence, offsetVariance(lineage, level + 1)), 1);
    updated.unshift(evidence);
  }
  return updated;
}

/** The belief after an answer. Its mean moves by at most `furthest`. */
export function afterAnswer(before: Belief, logLikelihoodAt: (theta: number) => number, furthest: number): Belief {
  const sd = Math.sqrt(before.variance);
  const standard = posteriorMoments(standardNormal, (z) => logLikelihoodAt(before.mean + sd * z));
  const change = clamp(sd * standard.theta, -furthest, furthest);
  // What the limit withholds stays as doubt, so that further answers can still get there.
  return { mean: before.mean + change, variance: (sd * standard.se) ** 2 + (sd * standard.theta - change) ** 2 };
}
