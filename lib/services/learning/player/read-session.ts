import type { Principal } from "../../accounts/principal";
import type { PlayerSession } from "./screens";
import { withPlayer } from "./player";
import { summarise } from "./summarise";

/** The session where it was left, on any device. */
export function readPlayerSession(principal: Principal, sessionId: string): Promise<PlayerSession> {
  return withPlayer(principal, sessionId, async (player) => {
    const { learner } = player;
    if (player.state.step === 0 && !learner.session.ended) await player.advance();
    const { workspaceId, catalogId, isPreview } = learner.enrolment;
    return {
      id: sessionId,
      userId: learner.enrolment.userId,
      mode: learner.session.mode,
      course: { workspaceId, catalogId, isPreview, name: learner.version.catalog.display_name },
      screen: (await player.screen()) ?? (await summarise(learner, player.state, player.now)),
    };
  });
}
