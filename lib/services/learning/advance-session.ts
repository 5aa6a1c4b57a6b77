import type { Step } from "@/lib/engine/learning/step";
import { authorize, type Principal } from "../accounts/principal";
import { checkEvents } from "./check-events";
import type { StoredEvent } from "./store/rows";
import { withLedger } from "./store/with-ledger";
import { takeStep } from "./take-step";

/** Records the events and takes the next step, as one operation. Events are taken even after a stop rule is met. */
export function advanceSession(
  principal: Principal,
  sessionId: string,
  events: readonly StoredEvent[],
): Promise<Step & { interactions: number }> {
  return withLedger(
    { sessionId },
    ({ workspaceId }) => authorize(principal, workspaceId, "learning:write"),
    async (ledger) => {
      await checkEvents(ledger.db, ledger.enrolment.catalogRowId, ledger.version, events);
      await ledger.record(events);
      return { ...takeStep(ledger, Date.now()), interactions: ledger.session.trail.interactions };
    },
  );
}
