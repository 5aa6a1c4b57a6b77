import type { Principal } from "../../accounts/principal";
import type { PlayerSession } from "../../questions/screens";
import { withSitting } from "./sitting";
import { summarise } from "./summarise";

/** The session where it was left, on any device. */
export function readPlayerSession(principal: Principal, sessionId: string): Promise<PlayerSession> {
  return withSitting(principal, sessionId, async (sitting) => {
    const { ledger } = sitting;
    if (sitting.player.step === 0 && !ledger.session.ended) sitting.advance();
    const { workspaceId, catalogId, isPreview } = ledger.enrolment;
    return {
      id: sessionId,
      userId: ledger.enrolment.userId,
      mode: ledger.session.mode,
      course: { workspaceId, catalogId, isPreview, name: ledger.version.catalog.display_name },
      screen: (await sitting.screen()) ?? (await summarise(ledger, sitting.player, sitting.now)),
    };
  });
}
