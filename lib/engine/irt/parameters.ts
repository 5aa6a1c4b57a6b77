/** P(X = 1) = c + (d - c) logistic(D a (theta - b)). */
export interface DichotomousParameters {
  model: "1PL" | "2PL" | "3PL" | "4PL";
  a: number;
  b: number;
  c: number;
  d: number;
}

/** Categories 0..m. `b` holds m increasing thresholds (GRM) or m step difficulties in any order (the others). */
export interface PolytomousParameters {
  model: "GRM" | "GPCM" | "PCM" | "RSM";
  a: number;
  b: readonly number[];
}

/** Categories in no order: P(X = k) is in proportion to exp(a[k] theta + d[k]), with no D. */
export interface NominalParameters {
  model: "NRM";
  a: readonly number[];
  d: readonly number[];
}

/**
 * With eta = a . theta, and no D:
 * - M2PL and MGRM: P(X >= k) = logistic(eta + d[k - 1]), with decreasing intercepts.
 * - M3PL: P(X = 1) = c + (1 - c) logistic(eta + d).
 * - MGPCM: P(X = k) is exp(k eta + d[k - 1]) times P(X = 0).
 */
export type MultidimensionalParameters =
  | { model: "M2PL"; a: readonly number[]; d: number }
  | { model: "M3PL"; a: readonly number[]; d: number; c: number }
  | { model: "MGRM" | "MGPCM"; a: readonly number[]; d: readonly number[] };

/** The models of one dimension that have one slope, and difficulties. */
export type OrderedParameters = DichotomousParameters | PolytomousParameters;

export type ItemParameters = OrderedParameters | NominalParameters;

/** An item's response function, with the scaling constant D folded in. */
export interface ItemModel {
  /** The number of score categories: 2 for right or wrong. */
  readonly categories: number;
  /** Where the item sits on the theta scale: b, or the mean of its thresholds or steps. */
  readonly location: number;
  /** The log probability of each category; finite at every finite theta. */
  logProbabilities(theta: number): number[];
  /** Expected (Fisher) information. */
  information(theta: number): number;
  /** The first and second derivatives of a whole category's log probability. */
  gradient(category: number, theta: number): number;
  curvature(category: number, theta: number): number;
  /** D times a. */
  readonly slope: number;
  /** The categories of the least and the most able, where those are not simply the first and the last. */
  readonly lowest?: number;
  readonly highest?: number;
  /** Whether every log probability is concave, so that a likelihood of such items has one peak. */
  readonly isConcave: boolean;
  /** Minus the second derivative of the information never exceeds this. It bounds the information between two points. */
  readonly informationBend: number;
}
