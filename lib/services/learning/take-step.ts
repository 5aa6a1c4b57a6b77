import { sessionStep, type Step } from "@/lib/engine/learning/step";
import { seededRandom } from "@/lib/engine/random";
import { scopeOf } from "../catalogs/scopes";
import type { Ledger } from "./store/ledger";

/** The engine's step for the ledger's session. Its seed changes only with events, so asking again gives the same item. */
export function takeStep(ledger: Ledger, now: number): Step {
  const { session, version } = ledger;
  return sessionStep(session, {
    scope: scopeOf(version, session.player ? "playable" : "bank", session.filter),
    knowledge: ledger.knowledge(now),
    trail: session.trail,
    now,
    examAt: ledger.enrolment.examAt ?? undefined,
    random: seededRandom(`${session.id} ${session.trail.interactions}`),
  });
}
