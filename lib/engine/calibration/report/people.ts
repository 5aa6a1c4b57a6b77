import { isMultidimensional, itemModel } from "../../irt/item-model";
import { dot, sum } from "../../math";
import { normalise } from "../../scoring/eap";
import { addScaled } from "../algebra";
import { spacingOf } from "../grid";
import type { CalibratedGroup, ItemRecord, PersonScores } from "../result";

/** For each dimension, theta and its square at each point. */
export const momentRows = (theta: readonly Float64Array[]): Float64Array =>
  Float64Array.from(theta.flatMap((values) => [...values, ...values.map((value) => value * value)]));

/** From each pattern's posterior means of `momentRows`. */
export function scoresFrom(moments: Float64Array, dimensions: number): PersonScores {
  const scores: PersonScores = { theta: [], se: [] };
  const width = 2 * dimensions;
  for (let at = 0; at < width; at += 2) {
    const means = new Float64Array(moments.length / width);
    const errors = new Float64Array(moments.length / width);
    for (let pattern = 0; pattern < means.length; pattern++) {
      const mean = (means[pattern] = moments[pattern * width + at] ?? 0);
      errors[pattern] = Math.sqrt(Math.max(0, (moments[pattern * width + at + 1] ?? 0) - mean * mean));
    }
    scores.theta.push(means);
    scores.se.push(errors);
  }
  return scores;
}

export function byPerson({ theta, se }: PersonScores, patternOf: Uint32Array): PersonScores {
  function spread(values: Float64Array): Float64Array {
    const own = new Float64Array(patternOf.length);
    for (let person = 0; person < own.length; person++) own[person] = values[patternOf[person] ?? 0] ?? 0;
    return own;
  }
  return { theta: theta.map(spread), se: se.map(spread) };
}

export function normalShares(axis: readonly number[], mean: number, sd: number): Float64Array {
  const logs = new Float64Array(axis.length);
  for (let at = 0; at < logs.length; at++) logs[at] = -0.5 * (((axis[at] ?? 0) - mean) / sd) ** 2;
  return normalise(logs);
}

const MOST_SAMPLED = 1000;

/** Along each dimension, the mean posterior of an even sample of those who have weight. Each is taken to be normal. */
export function meanPosteriors(
  { theta, se }: PersonScores,
  weights: Float64Array,
  axis: readonly number[],
): number[][] {
  const members = [...weights.keys()].filter((at) => weights[at]);
  const stride = Math.ceil(members.length / MOST_SAMPLED);
  const sample = members.filter((_, at) => at % stride === 0);
  const total = sum(sample.map((at) => weights[at] ?? 0));
  const narrowest = spacingOf({ axis }) / 4;
  return theta.map((means, dimension) => {
    const shares = new Float64Array(axis.length);
    for (const at of sample) {
      const sd = Math.max(se[dimension]?.[at] ?? 0, narrowest);
      addScaled(shares, normalShares(axis, means[at] ?? 0, sd), (weights[at] ?? 0) / total);
    }
    return [...shares];
  });
}

/** The variance of the scores, as a share of that plus the mean squared error. */
export function empiricalReliability({ theta, se }: PersonScores, weights: Float64Array): number[] {
  return theta.map((scores, dimension) => {
    let people = 0;
    let total = 0;
    let squares = 0;
    let error = 0;
    for (let at = 0; at < weights.length; at++) {
      const weight = weights[at] ?? 0;
      people += weight;
      total += weight * (scores[at] ?? 0);
      squares += weight * (scores[at] ?? 0) ** 2;
      error += weight * (se[dimension]?.[at] ?? 0) ** 2;
    }
    const variance = people > 1 ? Math.max(0, squares - total ** 2 / people) / (people - 1) : 0;
    return variance / (variance + error / people) || 0;
  });
}

/** The mean over the group of I / (I + 1), with the test's information I in units of the group's variance. */
export function marginalReliability(
  items: readonly ItemRecord[],
  scaling: number,
  points: readonly number[],
  group: CalibratedGroup,
): number | null {
  if (group.dimensions) return null;
  const models = items.flatMap((item) => (isMultidimensional(item) ? [] : itemModel(item, scaling)));
  const information = points.map((theta) => group.sd ** 2 * sum(models.map((item) => item.information(theta) || 0)));
  return dot(
    group.weights,
    information.map((value) => value / (value + 1)),
  );
}
