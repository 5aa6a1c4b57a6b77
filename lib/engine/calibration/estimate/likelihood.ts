import type { Model, Slot } from "../model/model";
import type { PersonScores } from "../result";
import type { SlotObjective } from "./derivatives";

/** Values, and what an E-step says of them. */
export interface Position {
  values: Float64Array;
  /** The parts' tables, and the counts that go with them. */
  table: Float64Array;
  counts: Float64Array;
  logLikelihood: number;
  objectiveOf: (slot: Slot) => SlotObjective;
}

export type InformationKind = "observed" | "cross_product";

/** A group's people, and along each dimension their shares at the grid's axis. */
export interface Distribution {
  n: number;
  /** As the model has it, along the first dimension; and the mean of their posteriors. */
  weights: number[];
  posteriors: number[][];
}

/** The marginal likelihood of the answers under a model, by one way of integrating. */
export interface Likelihood {
  readonly model: Model;
  /** The share of a log likelihood that may be rounding error. */
  readonly noise: number;
  /** A parameter that the others determine but for this share of its information is not identified. */
  readonly leastPivot: number;
  at(values: Float64Array): Promise<Position>;
  /** Whether it will integrate differently from now on, given where the estimates are and how fast they still move. */
  adapt?(values: Float64Array, largestChange: number): boolean;

  /* These are for the position that it last gave. */

  /** The lower triangle over the slots' free parameters, end to end; one that is shared appears in each of its slots. */
  wholeInformation(position: Position, kind: InformationKind): Promise<{ matrix: Float64Array; side: number }>;
  /** Each slot's own square of the same. */
  informationBySlot(position: Position, kind: InformationKind): Promise<Float64Array[]>;
  /** The patterns' scores, the groups' distributions, and the log likelihood as exactly as it can be had. */
  describe(position: Position): Promise<{ scores: PersonScores; groups: Distribution[]; logLikelihood: number }>;
}
