/*
 * A grid that follows the posterior. Evenly spaced points integrate a smooth density all but exactly once they are
 * closer than about its SD and reach past its tails (Trefethen and Weideman, 2014), so a coarse grid is tried first, and
 * is stretched, or narrowed around the mode and halved, until it is such a one.
 */
import type { ItemModel } from "../irt/parameters";
import { logistic, logLogistic, sum } from "../math";
import { posterior, type ItemResponse } from "./eap";
import type { Prior } from "./priors";
import { logPriorOn, quadratureAt, type Quadrature } from "./quadrature";

/** The points `from` to `to` of those that are `FIRST_SPACING / 2 ** level` apart, in units of the prior's scale. */
interface Window {
  level: number;
  from: number;
  to: number;
}

export interface GridPosterior {
  grid: Quadrature;
  weights: Float64Array;
}

const FIRST_SPACING = 0.25;
const USUAL_REACH = 6;
/** A prior with tails too heavy to have a variance is cut off this far beyond its own reach. */
const FARTHEST = 54;
const FINEST_LEVEL = 12;
const MOST_POINTS = 8192;
/** Windows begin and end on multiples of this, so that many posteriors share one and its tables. */
const ALIGNMENT = 8;
const MOST_KEPT = 128;

/** With more weight than this at its end, a grid cuts the posterior off. */
const MOST_AT_END = 1e-6;
const NEGLIGIBLE = 1e-10;
/** The most that the log density may bend from point to point, as a normal one does whose SD is 0.82 spacings. */
export const MOST_BEND = 1.5;
const MOST_RATIO = Math.exp(MOST_BEND);
const TOO_LIGHT_TO_MATTER = 1e-5;

function isFineEnough(weights: Float64Array): boolean {
  for (let at = 1; at + 1 < weights.length; at++) {
    const weight = weights[at] ?? 0;
    if (weight > TOO_LIGHT_TO_MATTER && weight * weight > MOST_RATIO * (weights[at - 1] ?? 0) * (weights[at + 1] ?? 0))
      return false;
  }
  return true;
}

/** Theta at `u`, and the log of its rate of change. Where the prior ends, the points crowd towards the end. */
function place({ support: [low, high], centre, scale }: Prior, u: number): { theta: number; logRate: number } {
  if (low === -Infinity) return { theta: centre + scale * u, logRate: 0 };
  if (high === Infinity) return { theta: low - scale * logLogistic(-2 * u), logRate: logLogistic(2 * u) };
  return { theta: low + (high - low) * logistic(2 * u), logRate: logLogistic(2 * u) + logLogistic(-2 * u) };
}

const aligned = (level: number, from: number, to: number): Window => ({
  level,
  from: ALIGNMENT * Math.floor(from / ALIGNMENT),
  to: ALIGNMENT * Math.ceil(to / ALIGNMENT),
});

export class AdaptiveGrid {
  /** The coarsest: for a normal prior, 49 points over six SDs to either side. */
  readonly first: Quadrature;
  private readonly start: Window;
  private readonly kept = new Map<string, Quadrature>();

  constructor(private readonly prior: Prior) {
    const reach = (prior.reach ?? USUAL_REACH) / FIRST_SPACING;
    this.start = aligned(0, -reach, reach);
    this.first = this.gridOver(this.start);
  }

  /** `other` stands in for the prior. */
  posterior(responses: readonly ItemResponse[], other?: Prior): GridPosterior & { window: Window } {
    let window = this.start;
    for (let grid = this.first; ; grid = this.gridOver(window)) {
      const weights = posterior(responses, grid, other ? logPriorOn(grid, other) : grid.logPrior);
      const next = this.stretched(window, weights) ?? this.halved(window, weights);
      if (!next || next.to - next.from > MOST_POINTS) return { grid, weights, window };
      window = next;
    }
  }

  /** One grid that serves any answers to these items. */
  gridFor(items: readonly ItemModel[]): Quadrature {
    const windows = [0, 1].map((end) => {
      const responses = items.map((item) => ({ item, category: end * (item.categories - 1) }));
      return this.posterior(responses).window;
    });
    const from = Math.min(this.start.from, ...windows.map((own) => Math.floor(own.from / 2 ** own.level)));
    const to = Math.max(this.start.to, ...windows.map((own) => Math.ceil(own.to / 2 ** own.level)));
    const { theta } = this.first;
    const bends = theta.subarray(1).map((point, at) => {
      const information = sum(items.map((item) => item.information(point))) + this.prior.precision(point);
      return information * (point - (theta[at] ?? 0)) ** 2;
    });
    const needed = Math.ceil(Math.log2(Math.max(...bends) / MOST_BEND) / 2);
    const allowed = Math.floor(Math.log2(MOST_POINTS / (to - from)));
    const level = Math.min(allowed, Math.max(needed, ...windows.map((own) => own.level)));
    return this.gridOver({ level, from: from * 2 ** level, to: to * 2 ** level });
  }

  private stretched({ level, from, to }: Window, weights: Float64Array): Window | undefined {
    const limit = (this.start.to + FARTHEST / FIRST_SPACING) * 2 ** level;
    const below = (weights[0] ?? 0) > MOST_AT_END && from > -limit;
    const above = (weights[weights.length - 1] ?? 0) > MOST_AT_END && to < limit;
    const more = (to - from) / 3;
    return below || above ? aligned(level, below ? from - more : from, above ? to + more : to) : undefined;
  }

  private halved({ level, from }: Window, weights: Float64Array): Window | undefined {
    if (level === FINEST_LEVEL || isFineEnough(weights)) return undefined;
    const counts = (weight: number) => weight > NEGLIGIBLE;
    return aligned(
      level + 1,
      2 * (from + weights.findIndex(counts) - 1),
      2 * (from + weights.findLastIndex(counts) + 1),
    );
  }

  private gridOver({ level, from, to }: Window): Quadrature {
    const key = `${level} ${from} ${to}`;
    const known = this.kept.get(key);
    if (known) return known;
    const spacing = FIRST_SPACING / 2 ** level;
    const places = Array.from({ length: to - from + 1 }, (_, at) => place(this.prior, (from + at) * spacing));
    const theta = Float64Array.from(places, (own) => own.theta);
    const logRule = Float64Array.from(places, (own) => own.logRate);
    const grid = quadratureAt(theta, logRule, logPriorOn({ theta, logRule }, this.prior));
    const [oldest = ""] = this.kept.keys();
    if (this.kept.size === MOST_KEPT) this.kept.delete(oldest);
    this.kept.set(key, grid);
    return grid;
  }
}
