/*
 * QTI does not list right answers: it has rules that score a response. Both versions are therefore read the same way,
 * by trying responses against the rules.
 */
import type { Target } from "../answers/typed";

/** A response worth trying: an option, or a text or number that the rules mention. */
export interface Candidate {
  value: string;
  /** The Markdown of an option, or what a learner would type. */
  text: string;
  target?: Target;
  fixed?: boolean;
}

/** A place that takes a response. */
export interface Slot {
  id: string;
  kind: "one" | "several" | "text" | "number";
  candidates: Candidate[];
  /** The values that the file declares, or seems, to be right. */
  likely: string[];
  /** Whether it stands within the text. */
  isInline?: boolean;
  shuffle?: boolean;
  caseSensitive?: boolean;
  wildcards?: boolean;
}

export type Responses = ReadonlyMap<string, readonly string[]>;

export interface Rules {
  /** The score, and the ids of the feedback that is shown. */
  mark: (responses: Responses) => { score: number; shown: string[] };
  /** The Markdown of each piece of feedback. */
  feedback: ReadonlyMap<string, string>;
}

/** A number, so that it also serves where one is wanted. */
export const WRONG = "-987654321.0123";

export const exactly = (value: number): Candidate => ({
  value: String(value),
  text: "",
  target: { value, tolerance: 0 },
});

export const within = (target: Target): Candidate => ({ ...exactly(target.value), target });
