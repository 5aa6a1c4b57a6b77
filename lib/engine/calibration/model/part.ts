import type { Density } from "./priors";

export interface Parameter {
  start: number;
  isFree: boolean;
  low: number;
  high: number;
  prior?: Density;
  /** Parameters of this name, in any part, are one and the same. */
  sharedAs?: string;
}

/**
 * A factor of the likelihood: an item, with a leaf for each category, or a group's distribution of ability, with one
 * leaf. A table has a row for each leaf and a column for each point of the grid. `own` has a value for each parameter.
 */
export interface Part {
  readonly leaves: number;
  readonly parameters: readonly Parameter[];
  /** Counts that are added to those of the people. */
  readonly pseudoCounts?: Float64Array;
  /** Whether values within their bounds also suit each other. */
  isValid(own: Float64Array): boolean;
  /** Fills its table, and the derivatives of the table's logs: by leaf, then parameter, then point. */
  fill(own: Float64Array, table: Float64Array, scores?: Float64Array): void;
  /** The counts that its table leads one to expect, given their totals. */
  expected(counts: Float64Array, table: Float64Array): Float64Array;
  /** The parameters as they are reported, in the same order. */
  report(own: Float64Array): Float64Array;
  /** An M-step for whatever it estimates besides its parameters. Returns the largest change. */
  refit?(counts: Float64Array): number;
}

/** An item. Its parameters begin with its slopes, and then a location for each category but one. */
export interface ResponsePart extends Part {
  readonly slopes: number;
}
