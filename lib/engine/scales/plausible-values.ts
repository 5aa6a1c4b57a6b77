/* Draws from each person's posterior (Mislevy, 1991). Unlike scores, they have the population's spread. */
import { addAt, dampedCholesky, inner, solve } from "../calibration/algebra";
import { derivative, logLikelihood } from "../irt/item-model";
import { clamp, dot, sum } from "../math";
import { drawNormal, type Random } from "../random";
import { posterior } from "../scoring/eap";
import type { JointResponse, JointScorer } from "../scoring/joint-scorer";
import { evenGrid } from "../scoring/quadrature";
import { jointResponses, responsesOn } from "../testing/measure";
import type { Scored } from "../testing/resume";
import type { Scale, Test } from "../testing/test";

/** By draw, and then by scale or dimension. */
export type Sampler = (answers: readonly Scored[], count: number, random: Random) => number[][];

/** In the prior's SDs. */
const REACH = 7;
/** To the narrowest posterior's SD. Spreading each point over its band then adds 0.5% to that one's variance. */
const POINTS_AN_SD = 4;
const MOST_POINTS = 2001;

/** By the inverse of the posterior's distribution function, on a grid as fine as the test's information needs. */
function scaleSampler(
  test: Test,
  scale: Scale,
): (answers: readonly Scored[], count: number, random: Random) => number[] {
  const { prior, before } = test.scorer;
  const low = Math.max(prior.support[0], before.theta - REACH * before.se);
  const high = Math.min(prior.support[1], before.theta + REACH * before.se);
  const information = (theta: number) => sum(scale.models.map((model) => model?.information(theta) ?? 0));
  const most = Math.max(...Array.from({ length: 57 }, (_, at) => information(low + ((high - low) * at) / 56)));
  const points = clamp(Math.ceil((high - low) * POINTS_AN_SD * Math.sqrt(most + before.se ** -2)), 57, MOST_POINTS);
  const width = (high - low) / points;
  const grid = evenGrid(prior, { points, range: [low + width / 2, high - width / 2] });
  return (answers, count, random) => {
    const weights = posterior(responsesOn(test, scale, answers), grid);
    return Array.from({ length: count }, () => {
      let left = random();
      const point = weights.findIndex((weight) => (left -= weight) < 0);
      // A histogram has all its weight on its own points.
      return (grid.theta.at(point) ?? 0) + (prior.nodes ? 0 : (random() - 0.5) * width);
    });
  };
}

/** The proposal's tails must be heavier than the posterior's. */
const PROPOSAL_DF = 8;
/** Most proposals are taken, so after this many a draw no longer depends on the one before. */
const STEPS_A_DRAW = 12;

/** By Metropolis-Hastings, with independent proposals from a t distribution fitted at the mode. */
function jointDraws(
  joint: JointScorer,
  responses: readonly JointResponse[],
  count: number,
  random: Random,
): number[][] {
  const size = joint.dimensions;
  const mode = joint.score(responses, "MAP").map(({ theta }) => theta);
  const precision = joint.precision.to2DArray();
  const curvature = Float64Array.from(precision.flat());
  for (const { item, category } of responses) {
    const bend = Math.max(0, -derivative(item.model, "curvature", category, dot(item.slopes, mode)));
    item.slopes.forEach((one, row) =>
      item.slopes.forEach((other, at) => addAt(curvature, row * size + at, bend * one * other)),
    );
  }
  const lower = dampedCholesky(curvature, size);

  /** The log of the posterior over the proposal, for these standard deviates. */
  function candidate(deviates: Float64Array) {
    const lifted = deviates.map((_, row) => inner(lower, deviates, row * size, 0, row + 1));
    const theta = Array.from(solve(lower, lifted), (offset, axis) => offset + (mode[axis] ?? 0));
    const centred = theta.map((value, axis) => value - (joint.mean[axis] ?? 0));
    const logPrior =
      -0.5 *
      dot(
        centred,
        precision.map((row) => dot(row, centred)),
      );
    const logs = responses.map(({ item, category }) => logLikelihood(item.model, category, dot(item.slopes, theta)));
    const logProposal = (-(PROPOSAL_DF + size) / 2) * Math.log1p(inner(deviates, deviates) / PROPOSAL_DF);
    return { theta, logRatio: logPrior + sum(logs) - logProposal };
  }
  let current = candidate(new Float64Array(size));
  return Array.from({ length: count }, () => {
    for (let step = 0; step < STEPS_A_DRAW; step++) {
      const stretch = Math.sqrt(PROPOSAL_DF / sum(Array.from({ length: PROPOSAL_DF }, () => drawNormal(random) ** 2)));
      const next = candidate(Float64Array.from({ length: size }, () => stretch * drawNormal(random)));
      if (Math.log(random()) < next.logRatio - current.logRatio) current = next;
    }
    return current.theta;
  });
}

/** Under the test's prior, which should be the population of the person's own group. */
export function plausibleValueSampler(test: Test): Sampler {
  const { joint } = test;
  if (joint) return (answers, count, random) => jointDraws(joint, jointResponses(test, answers), count, random);
  const samplers = test.scales.map((scale) => scaleSampler(test, scale));
  return (answers, count, random) => {
    const byScale = samplers.map((sampler) => sampler(answers, count, random));
    return Array.from({ length: count }, (_, draw) => byScale.map((values) => values[draw] ?? 0));
  };
}
