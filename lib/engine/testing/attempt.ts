/* An attempt is plain JSON, so that it can be stored between steps. */

/** An item that has been put to the learner. */
export interface Offer {
  itemId: string;
  /** Being tried out: its answer counts for nothing. */
  isSeed?: boolean;
  /** The testlet or module that it came from. */
  module?: string;
  /** The branching step that asked it. */
  step?: string;
}

/** One entry for each scale or dimension. */
export interface Estimates {
  theta: number[];
  se: number[];
}

export interface Answer extends Offer, Estimates {
  /** From 0 to 1, spread evenly over the item's categories; null if it was not answered. */
  score: number | null;
}

export interface Attempt {
  /** Decides every random choice. */
  seed: string;
  start: Estimates;
  /** Each with the estimates after it. */
  answers: Answer[];
  /** Absent once the test has stopped, and while it waits for an outside engine. */
  next?: Offer;
  stopped?: StopReason[];
  /** Set when it ends on time or is abandoned: its result counts the questions that it did not reach as wrong. */
  isCutShort?: true;
}

/** A library user's own stopper may give any other word. */
export type StopReason =
  | "max_items"
  | "max_se"
  | "plateau"
  | "theta_change"
  | "classified"
  | "time"
  | "abandoned"
  | "end_of_form"
  | "bank_exhausted"
  | (string & {});

export const latestEstimates = (attempt: Attempt): Estimates => attempt.answers.at(-1) ?? attempt.start;
