import { clamp, logAdd, logLogistic, mean, sum } from "../math";
import { logNormalCdf, logNormalDensity } from "../normal";
import type { PriorOptions } from "./options";

export interface Prior {
  /** Normalised, except for t, beta, gamma and given weights, which are right up to a constant. */
  logDensity(theta: number): number;
  gradient(theta: number): number;
  /** Minus the second derivative of the log density, and at least 0: what the prior adds to the information. */
  precision(theta: number): number;
  isConcave: boolean;
  /** Outside this the density is 0. */
  support: readonly [number, number];
  /** Where an adaptive grid starts: around `centre`, out to `reach` (or 6) times `scale`, in quarters of that. */
  centre: number;
  scale: number;
  reach?: number;
  /** Set if the prior brings its own grid. */
  nodes?: { points: readonly number[]; weights: readonly number[] };
}

const everywhere = [-Infinity, Infinity] as const;

export function normalPrior(centre: number, sd: number): Prior {
  return {
    logDensity: (theta) => logNormalDensity((theta - centre) / sd) - Math.log(sd),
    gradient: (theta) => (centre - theta) / sd ** 2,
    precision: () => 1 / sd ** 2,
    isConcave: true,
    support: everywhere,
    centre,
    scale: sd,
  };
}

export const standardNormalPrior = normalPrior(0, 1);

/** A prior whose derivatives are central differences. */
function fromDensity(centre: number, scale: number, logDensity: (theta: number) => number): Prior {
  return {
    logDensity,
    gradient: (theta) => (logDensity(theta + 1e-5) - logDensity(theta - 1e-5)) / 2e-5,
    precision: (theta) =>
      Math.max(0, (2 * logDensity(theta) - logDensity(theta + 1e-3) - logDensity(theta - 1e-3)) / 1e-6),
    isConcave: false,
    support: everywhere,
    centre,
    scale,
  };
}

/** A density of z, which is theta in units of `scale` from `location`. */
const located = ({ location, scale }: { location: number; scale: number }, logDensity: (z: number) => number): Prior =>
  fromDensity(location, scale, (theta) => logDensity((theta - location) / scale) - Math.log(scale));

/** Keeps the log of a density that falls to 0 at an end, and its differences, finite there. */
const logFrom0 = (x: number) => Math.log(Math.max(1e-300, x));

function within(low: number, high: number, prior: Prior): Prior {
  const logDensity = (theta: number) => (theta >= low && theta <= high ? prior.logDensity(theta) : -Infinity);
  // Differences at an end would reach outside.
  const inside = (theta: number) => clamp(theta, low + 1.1e-3, high - 1.1e-3);
  return {
    ...prior,
    logDensity,
    gradient: (theta) => prior.gradient(inside(theta)),
    precision: (theta) => prior.precision(inside(theta)),
    support: [low, high],
  };
}

const LEAST_BANDWIDTH = 0.05;

/** A Gaussian kernel density; the bandwidth is by Scott's rule (1992) unless given. */
function empiricalPrior(values: readonly number[], given?: number): Prior {
  const centre = mean(values);
  const sd = Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  const bandwidth = given ?? Math.max(LEAST_BANDWIDTH, sd * values.length ** -0.2);
  const extent = values.reduce((farthest, value) => Math.max(farthest, Math.abs(value - centre)), 0) + 6 * bandwidth;
  // Near enough to show every bump of the kernel, unless that takes over 2,000 points.
  const scale = Math.max(3 * bandwidth, extent / 250);
  const smoothed = fromDensity(centre, scale, (theta) => {
    const total = values.reduce((log, value) => logAdd(log, logNormalDensity((theta - value) / bandwidth)), -Infinity);
    return total - Math.log(values.length * bandwidth);
  });
  return { ...smoothed, reach: extent / scale };
}

/** Between its points, for MAP, the density is interpolated. It has corners, so it adds nothing to the information. */
function weightsPrior(points: readonly number[], weights: readonly number[]): Prior {
  const logDensity = (theta: number) => {
    const at = Math.min(
      points.length - 2,
      Math.max(
        0,
        points.findLastIndex((point) => point <= theta),
      ),
    );
    const x0 = points[at] ?? 0;
    const x1 = points[at + 1] ?? 1;
    const w0 = weights[at] ?? 0;
    const w1 = weights[at + 1] ?? 0;
    return Math.log(Math.max(1e-300, w0 + ((w1 - w0) * (theta - x0)) / (x1 - x0)));
  };
  return {
    ...fromDensity(0, 1, logDensity),
    precision: () => 0,
    support: [points[0] ?? 0, points.at(-1) ?? 0],
    nodes: { points, weights },
  };
}

export function priorOf(options: PriorOptions | undefined): Prior {
  switch (options?.type) {
    case undefined:
    case "multivariate_normal":
      return standardNormalPrior;
    case "normal":
      return normalPrior(options.mean, options.sd);
    case "uniform": {
      const { min, max } = options;
      const logDensity = (theta: number) =>
        theta >= min - 1e-12 && theta <= max + 1e-12 ? -Math.log(max - min) : -Infinity;
      return {
        logDensity,
        gradient: () => 0,
        precision: () => 0,
        isConcave: true,
        support: [min, max],
        centre: (min + max) / 2,
        scale: (max - min) / Math.sqrt(12),
      };
    }
    case "t":
      return fromDensity(
        options.location,
        options.scale,
        (theta) => (-(options.df + 1) / 2) * Math.log1p(((theta - options.location) / options.scale) ** 2 / options.df),
      );
    case "skew_normal":
      // Azzalini (1985).
      return located(options, (z) => Math.LN2 + logNormalDensity(z) + logNormalCdf(options.shape * z));
    case "logistic":
      return located(options, (z) => logLogistic(z) + logLogistic(-z));
    case "laplace":
      // Its corner needs closer points than a smooth peak would.
      return { ...located(options, (z) => -Math.abs(z) - Math.LN2), scale: options.scale / 8, reach: 96 };
    case "lognormal": {
      const { shape } = options;
      const prior = located(options, (z) => logNormalDensity(logFrom0(z) / shape) - logFrom0(z) - Math.log(shape));
      return within(options.location, Infinity, prior);
    }
    case "gamma":
      return within(
        options.location,
        Infinity,
        located(options, (z) => (options.shape - 1) * logFrom0(z) - z),
      );
    case "beta": {
      const { alpha, beta, min, max } = options;
      const prior = located(
        { location: min, scale: max - min },
        (z) => (alpha - 1) * logFrom0(z) + (beta - 1) * logFrom0(1 - z),
      );
      return within(min, max, prior);
    }
    case "empirical":
      return empiricalPrior(options.values, options.bandwidth);
    case "weights":
      return weightsPrior(options.points, options.weights);
  }
}
