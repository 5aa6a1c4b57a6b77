import { assess } from "./modes/assess";
import { learn } from "./modes/learn";
import { review } from "./modes/review";
import type { Situation, Tutor } from "./modes/tutor";
import type { Recommendation } from "./reasons";
import { userStatus, type UserStatus } from "./status";
import { satisfiedRules, type StopRule, type StopRules } from "./stopping";
import type { Mode } from "./trail";

const tutors: Record<Mode, Tutor> = { learn, review, assess };

export interface SessionPlan {
  mode: Mode;
  stop: StopRules;
  /** Milliseconds since 1970. */
  startedAt: number;
}

export interface Step {
  /** Absent only when no item is left. */
  recommendation?: Recommendation;
  status: UserStatus;
  satisfied: StopRule[];
  stop: boolean;
  durationMs: number;
}

/** One step of a session, for the player and every protocol alike. */
export function sessionStep(plan: SessionPlan, situation: Situation): Step {
  const recommendation = tutors[plan.mode](situation);
  const status = userStatus(situation.knowledge, situation.scope.topics.values());
  const durationMs = Math.max(0, situation.now - plan.startedAt);
  const satisfied = satisfiedRules(plan.stop, situation.trail, status.proficiency, durationMs);
  return { recommendation, status, satisfied, stop: satisfied.length > 0 || !recommendation, durationMs };
}
