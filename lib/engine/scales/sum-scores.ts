/* A form's sum score: its curve, and how it is spread in a population. */
import { addScaled } from "../calibration/algebra";
import { expectedScore } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { findRoot, sum } from "../math";
import { scoreDistribution } from "../scoring/sum-score";

export type Form = readonly ItemModel[];

export interface Abilities {
  points: readonly number[];
  /** They sum to 1. */
  weights: readonly number[];
}

export const topOf = (form: Form): number => sum(form.map(({ categories }) => categories - 1));

export const trueScore = (form: Form, theta: number): number => sum(form.map((item) => expectedScore(item, theta)));

/** In logits from an item's location: far enough for its curve to be at its asymptote. */
const FAR = 40;

/** Abilities between which the whole of the form's curve rises. */
export function reachOf(form: Form): [number, number] {
  const ends = (side: number) => form.map(({ location, slope }) => location + (side * FAR) / Math.abs(slope));
  return [Math.min(...ends(-1)), Math.max(...ends(1))];
}

/** Nearer than this to an asymptote, a score is taken to be on it. */
const ROUNDING = 1e-9;

/** The ability with this true score; an infinity for one that the curve never reaches. */
export function abilityAt(form: Form, score: number): number {
  const [low, high] = reachOf(form);
  if (score <= trueScore(form, low) + ROUNDING) return -Infinity;
  if (score >= trueScore(form, high) - ROUNDING) return Infinity;
  return findRoot((theta) => trueScore(form, theta) - score, low, high);
}

export function scoreShares(form: Form, { points, weights }: Abilities): Float64Array {
  const shares = new Float64Array(topOf(form) + 1);
  points.forEach((theta, q) => addScaled(shares, scoreDistribution(form, theta), weights[q] ?? 0));
  return shares;
}
