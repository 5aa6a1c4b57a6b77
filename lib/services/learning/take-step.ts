import type { Bank } from "@/lib/engine/bank";
import { sessionStep, type Step } from "@/lib/engine/learning/step";
import { seededRandom } from "@/lib/engine/random";
import { scopeOf } from "../catalogs/scopes";
import type { LearnerRecord } from "./store/learner-record";

/** The items that the learner's session may recommend. */
export const sessionScope = ({ session, version }: LearnerRecord): Bank =>
  scopeOf(version, session.player ? "playable" : "bank", session.filter);

/** The engine's step for the learner's session. Its seed changes only with events, so asking again gives the same item. */
export function takeStep(learner: LearnerRecord, now: number, scope = sessionScope(learner)): Step {
  const { session } = learner;
  return sessionStep(session, {
    scope,
    knowledge: learner.knowledge(now),
    trail: session.trail,
    now,
    examAt: learner.enrolment.examAt ?? undefined,
    random: seededRandom(`${session.id} ${session.trail.interactions}`),
  });
}
