import type { Random } from "../random";
import type { Attempt, Offer } from "./attempt";
import type { TestItem } from "./test-bank";
import type { Test } from "./test";

/** Solves a 0/1 program in CPLEX LP format: the names of the variables that are 1, or nothing if it is infeasible. */
export type Solver = (program: string) => readonly string[] | undefined;

/** What a step needs from outside. Each is for the option that it names. */
export interface StepContext {
  /** For `stop.max_seconds`. */
  elapsedSeconds?: number;
  /** For `select.max_exposure`: the attempts begun, this one included, and how many have been offered an item. */
  exposure?: { attempts: number; count: (item: TestItem) => number };
  /** For `constraints.shadow`. */
  solve?: Solver;
  /** Bars items from this attempt, such as those with no recorded answer. */
  isAvailable?: (item: TestItem) => boolean;
}

/** The name under which `StepContext` was released. */
export type Surroundings = StepContext;

export interface Situation extends StepContext {
  test: Test;
  attempt: Attempt;
  random: Random;
  /** The items offered so far, less the seeds, in order. */
  given: readonly TestItem[];
  /** How many more items `stop.max_items` allows. */
  room: number;
  /** Whether an item may still be offered: it has not been, nor has an enemy of it. */
  isFree: (item: TestItem) => boolean;
}

/** How one kind of test moves on. */
export interface FormRunner {
  /** True inside a testlet or module, where only a limit on length or time may end the test. */
  isMidway?: boolean;
  /** Whether what it is bound to give still fits if a seed takes one of the places left. It does if this is absent. */
  canSparePlace?: () => boolean;
  next(): Offer | "end_of_form" | "bank_exhausted" | "waiting";
}
