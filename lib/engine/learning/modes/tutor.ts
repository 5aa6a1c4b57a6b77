import type { Bank } from "../../bank";
import type { Random } from "../../random";
import type { Knowledge } from "../learner-model";
import type { Recommendation } from "../reasons";
import type { Trail } from "../trail";

export interface Situation {
  /** The items that the session may recommend. */
  scope: Bank;
  knowledge: Knowledge;
  trail: Trail;
  /** Milliseconds since 1970. */
  now: number;
  /** The time of an exam that the learner is working towards. */
  examAt?: number;
  random: Random;
}

/** Chooses the next item, or nothing when none is left. */
export type Tutor = (situation: Situation) => Recommendation | undefined;
