import type { Bank } from "@/lib/engine/bank";
import { sessionStep, type Step } from "@/lib/engine/learning/step";
import { seededRandom } from "@/lib/engine/random";
import { scopeOf } from "../catalogs/scopes";
import type { Ledger } from "./store/ledger";

/** The items that the ledger's session may recommend. */
export const sessionScope = ({ session, version }: Ledger): Bank =>
  scopeOf(version, session.player ? "playable" : "bank", session.filter);

/** The engine's step for the ledger's session. Its seed changes only with events, so asking again gives the same item. */
export function takeStep(ledger: Ledger, now: number, scope = sessionScope(ledger)): Step {
  const { session } = ledger;
  return sessionStep(session, {
    scope,
    knowledge: ledger.knowledge(now),
    trail: session.trail,
    now,
    examAt: ledger.enrolment.examAt ?? undefined,
    random: seededRandom(`${session.id} ${session.trail.interactions}`),
  });
}
