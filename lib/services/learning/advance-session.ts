import type { Step } from "@/lib/engine/learning/step";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { checkEvents } from "./check-events";
import type { StoredEvent } from "./store/rows";
import { withLearner } from "./store/with-learner";
import { takeStep } from "./take-step";

/** Records the events and takes the next step, as one operation. Events are taken even after a stop rule is met. */
export function advanceSession(
  principal: Principal,
  sessionId: string,
  events: readonly StoredEvent[],
): Promise<Step & { interactions: number }> {
  return withLearner(
    { sessionId },
    (enrolment) => authorize(principal, "learning:write", enrolment),
    async (learner) => {
      await checkEvents(learner.db, learner.enrolment.catalogRowId, learner.version, events);
      await learner.record(events);
      return { ...takeStep(learner, Date.now()), interactions: learner.session.trail.interactions };
    },
  );
}
