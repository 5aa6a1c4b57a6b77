/** P(X = 1) = c + (d - c) logistic(D a (theta - b)). */
export interface DichotomousParameters {
  model: "1PL" | "2PL" | "3PL" | "4PL";
  a: number;
  b: number;
  c: number;
  d: number;
}

/** Categories 0..m. `b` holds m increasing thresholds (GRM) or m step difficulties in any order (GPCM, PCM). */
export interface PolytomousParameters {
  model: "GRM" | "GPCM" | "PCM";
  a: number;
  b: readonly number[];
}

/** P(X >= k) = logistic(a . theta + d[k - 1]), with decreasing intercepts and no D. */
export type MultidimensionalParameters =
  { model: "M2PL"; a: readonly number[]; d: number } | { model: "MGRM"; a: readonly number[]; d: readonly number[] };

export type ItemParameters = DichotomousParameters | PolytomousParameters;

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
  /** Whether every log probability is concave, so that a likelihood of such items has one peak. */
  readonly isConcave: boolean;
  /** Minus the second derivative of the information never exceeds this. It bounds the information between two points. */
  readonly informationBend: number;
}
