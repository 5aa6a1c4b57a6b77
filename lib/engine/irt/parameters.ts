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
}
