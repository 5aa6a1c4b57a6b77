/* What a calibration returns. It is plain JSON, and so its names are snake_case. */
import type { ItemParameters, MultidimensionalParameters } from "../irt/parameters";

/**
 * The item is left out of `items`:
 * - `too_few_answers`: fewer than `min_answers`.
 * - `no_variation`: everyone gave the same answer, and it has no prior of the caller's on its location.
 *
 * The item is estimated:
 * - `few_answers`: under 200, so weak priors steady it unless the default priors are off.
 * - `empty_category`: half an answer stands in for those that nobody gave, so that the categories keep their numbers.
 * - `negative_slope`: abler people do worse on it. No bank accepts it.
 * - `flat_slope`: it hardly tells people apart, so its difficulty means little.
 * - `steep_slope`: its slope ran away. Weak priors hold it unless the default priors are off.
 * - `at_bound`: a parameter is at the end of its range, and has no standard error.
 */
export type ItemProblemCode =
  | "too_few_answers"
  | "no_variation"
  | "few_answers"
  | "empty_category"
  | "negative_slope"
  | "flat_slope"
  | "steep_slope"
  | "at_bound";

export type RunProblemCode =
  | "nothing_to_fit"
  | "not_converged"
  | "not_a_maximum"
  | "latent_at_bound"
  | "narrow_grid"
  | "coarse_grid"
  | "errors_by_item";

export type CalibrationProblem =
  | { code: ItemProblemCode; item: string; group?: string; message: string }
  | { code: RunProblemCode; item?: undefined; group?: string; message: string };

/** In the shape of the parameters; null where one is fixed or its error is unknown. */
export type StandardErrors = Partial<Record<"a" | "b" | "c" | "d", number | null | (number | null)[]>>;

/** An item as a bank's file has it. */
export type ItemRecord = { id: string } & (ItemParameters | MultidimensionalParameters);

export type CalibratedItem = ItemRecord & {
  se: StandardErrors;
  /** The weight of its answers. */
  n: number;
  /** Whether none of its parameters was estimated. */
  fixed: boolean;
  problems: ItemProblemCode[];
};

export interface CalibratedGroup {
  name: string;
  n: number;
  /** With several dimensions, these four are of the first. */
  mean: number;
  sd: number;
  se: { mean: number | null; sd: number | null };
  /** At the calibration's `points`: the distribution of ability, and the mean of its people's posteriors. */
  weights: number[];
  posterior: number[];
  dimensions?: {
    names: string[];
    means: number[];
    sds: number[];
    correlations: number[][];
    correlation_se: (number | null)[][];
    posteriors: number[][];
  };
  /** Its own estimates of the items that are `by_group`. The reference group's are in the calibration's `items`. */
  items?: CalibratedItem[];
}

export interface Calibration {
  scaling: number;
  items: CalibratedItem[];
  /** The reference group comes first. */
  groups: CalibratedGroup[];
  /** The grid, along each dimension. */
  points: number[];
  /** These leave the priors out. */
  log_likelihood: number;
  aic: number;
  bic: number;
  parameters: number;
  /** The weight of the people who answered anything. */
  n: number;
  /** Whether the changes fell below the tolerance, no estimate ran away, and neither test below failed. */
  converged: boolean;
  /** How many E-steps it took. */
  cycles: number;
  largest_change: number;
  largest_gradient: number;
  /** Whether the gradient has vanished. */
  first_order: boolean;
  /** Whether the observed information is positive definite; null if it was not worked out in full. */
  second_order: boolean | null;
  /** `by_item` leaves out how items' errors depend on each other, as there were too many parameters. */
  standard_errors: "observed" | "cross_product" | "bootstrap" | "by_item" | "none";
  /** `marginal` is for someone who answers every item, on one dimension; `empirical` has an entry for each dimension. */
  reliability: { marginal: number | null; empirical: number[] };
  /** Set if explored dimensions were rotated. The items, groups and scores are then on the rotated ones. */
  rotation?: {
    method: string;
    /** Standardised, as a factor analysis of the items' underlying variables has them. */
    loadings: { id: string; loadings: number[]; communality: number }[];
  };
  problems: CalibrationProblem[];
}

/** The posterior mean and SD of each person, in the data's order: one list for each dimension. */
export interface PersonScores {
  theta: Float64Array[];
  se: Float64Array[];
}

/** What is wrong with the options, given the data. */
export interface OptionFault {
  path: string;
  message: string;
}

export interface Progress {
  stage: "estimating" | "standard_errors";
  /** From 0 to 1 over the whole run: an estimate, which never falls. */
  share: number;
  cycle: number;
  largestChange: number;
}
