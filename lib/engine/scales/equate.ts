/* Equating a new form's sum scores to an old form's (Kolen and Brennan, 2014, chapter 6). */
import { findLink, type Link, type LinkMethod, type Linked } from "../calibration/link";
import type { Transformation } from "../calibration/rescale";
import { finiteOrNull } from "../diagnostics/moments";
import { groupOn, modelsOf, pointsOf, weightsOf, type Scale } from "../diagnostics/scale";
import { sum } from "../math";
import { jackknifeError, linkError, linkReplicates, type LinkError } from "./link-error";
import { abilityAt, reachOf, scoreShares, topOf, trueScore, type Abilities, type Form } from "./sum-scores";

export interface EquateOptions {
  /** Whether the two are on one scale already. Otherwise they are linked through their common items. */
  sameScale?: boolean;
  method?: LinkMethod;
  /** Common items that have changed. They still count in the scores. */
  exclude?: readonly string[];
  /** Items that serve the link, and count in neither form's score: an external anchor. */
  unscored?: readonly string[];
  /** The new form's people as a share of those whose observed scores are equated; the old form's are the rest. 1 without it. */
  newShare?: number;
  /** Or those people outright, on the old scale. */
  population?: Abilities;
}

export interface EquatedScore {
  sum_score: number;
  /** On the old scale; null for a score that the new form's curve never reaches. */
  theta: number | null;
  /** The old form's equivalents, each with its linking error. */
  true_score: number;
  true_score_se: number | null;
  observed_score: number;
  observed_score_se: number | null;
}

export interface Equating {
  link?: Link & { se: LinkError };
  table: EquatedScore[];
}

export type Equated = { ok: true; value: Equating } | Extract<Linked, { ok: false }>;

/** Beyond the asymptotes, a straight line joins them to the ends of the two forms (Kolen, 1981). */
function beyondCurve(now: Form, then: Form, score: number, side: 0 | 1): number {
  const end = (form: Form) => side * topOf(form);
  const gap = (form: Form) => trueScore(form, reachOf(form)[side]) - end(form);
  return score === end(now) ? end(then) : end(then) + ((score - end(now)) * gap(then)) / gap(now);
}

function fromBelow(now: Float64Array, then: Float64Array, score: number): { rank: number; equivalent: number } {
  const rank = now.subarray(0, score).reduce((all, share) => all + share, 0) + (now[score] ?? 0) / 2;
  let below = 0;
  let at = 0;
  while (at < then.length - 1 && below + (then[at] ?? 0) <= rank) below += then[at++] ?? 0;
  return { rank, equivalent: at - 0.5 + Math.min(1, (rank - below) / (then[at] || 1)) };
}

/** The old score of the same percentile rank. The upper half is counted from the top, where shares are too small to add to 1. */
function equipercentile(now: Float64Array, then: Float64Array): number[] {
  const reversed = { now: now.toReversed(), then: then.toReversed() };
  return Array.from(now, (_, score) => {
    const { rank, equivalent } = fromBelow(now, then, score);
    return rank <= 0.5
      ? equivalent
      : then.length - 1 - fromBelow(reversed.now, reversed.then, now.length - 1 - score).equivalent;
  });
}

/** In SDs: the grid's reach, and its widest spacing. */
const REACH = 6;
const SPACING = 0.25;

/** A share of the scale's population, on points no further apart than the form's least standard error. */
function peopleOf(scale: Scale, form: Form, share: number): Abilities {
  if (share === 0) return { points: [], weights: [] };
  const { mean, sd, histogram } = groupOn(scale);
  const most = Math.max(...pointsOf(scale).map((theta) => sum(form.map((item) => item.information(theta)))));
  const steps = Math.ceil(REACH * Math.max(1 / SPACING, sd * Math.sqrt(most)));
  const points = Array.from({ length: 2 * steps + 1 }, (_, at) => mean + sd * REACH * (at / steps - 1));
  const own = histogram ? scale : { ...scale, points, groups: [{ mean, sd }] };
  return { points: [...pointsOf(own)], weights: Array.from(weightsOf(own), (weight) => share * weight) };
}

/** Both forms must have items of one dimension whose scores rise with ability. */
export function equate(current: Scale, earlier: Scale, options: EquateOptions = {}): Equated {
  const linked = options.sameScale ? undefined : findLink(current, earlier, options);
  if (linked && !linked.ok) return linked;
  const formOf = (scale: Scale) =>
    [...modelsOf(scale)].flatMap(([id, model]) => (options.unscored?.includes(id) ? [] : model));
  const now = formOf(current);
  const then = formOf(earlier);
  const abilities = Array.from({ length: topOf(now) + 1 }, (_, score) => abilityAt(now, score));

  const { newShare = 1 } = options;
  const newPeople = peopleOf(current, now, newShare);
  const oldPeople = peopleOf(earlier, then, 1 - newShare);

  function through({ slope, intercept }: Transformation) {
    const thetas = abilities.map((theta) => slope * theta + intercept);
    const { points, weights } = options.population ?? {
      points: [...newPeople.points.map((theta) => slope * theta + intercept), ...oldPeople.points],
      weights: [...newPeople.weights, ...oldPeople.weights],
    };
    const onNewScale = { points: points.map((theta) => (theta - intercept) / slope), weights };
    return {
      thetas,
      trueScores: thetas.map((theta, score) =>
        Number.isFinite(theta) ? trueScore(then, theta) : beyondCurve(now, then, score, theta < 0 ? 0 : 1),
      ),
      observedScores: equipercentile(scoreShares(now, onNewScale), scoreShares(then, { points, weights })),
    };
  }

  const link = linked?.value;
  const replicates = link ? linkReplicates(current, earlier, link) : [];
  const { thetas, trueScores, observedScores } = through(link ?? { slope: 1, intercept: 0 });
  const others = replicates.map(through);
  const table = thetas.map((theta, score) => ({
    sum_score: score,
    theta: finiteOrNull(theta),
    true_score: trueScores[score] ?? 0,
    true_score_se: jackknifeError(others.map((other) => other.trueScores[score] ?? 0)),
    observed_score: observedScores[score] ?? 0,
    observed_score_se: jackknifeError(others.map((other) => other.observedScores[score] ?? 0)),
  }));
  return { ok: true, value: { link: link && { ...link, se: linkError(current, replicates) }, table } };
}
