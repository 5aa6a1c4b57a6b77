import { useRef, useState } from "react";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import type { PlayerAction } from "@/lib/services/learning/player/act";
import type { Feedback, PlayerReply, PlayerSession, Screen } from "@/lib/services/learning/player/screens";

interface View {
  screen: Screen;
  /** While feedback is shown: it, and the screen that follows it. */
  answered?: { feedback: Feedback; next: Screen };
  retry?: string;
  failure?: SendFailure;
}

export interface SessionControls extends View {
  isBusy: boolean;
  send: (action: PlayerAction) => void;
  /** Leaves the feedback for the next screen, which has already arrived. */
  goOn: () => void;
}

const TIMEOUT_MS = 20_000;

/** The player's side of a session. After a failure the screen stays as it is, and sending again is always safe. */
export function useSession(session: PlayerSession): SessionControls {
  const [view, setView] = useState<View>({ screen: session.screen });
  const [isBusy, setBusy] = useState(false);
  const inFlight = useRef(false);

  async function send(action: PlayerAction) {
    if (inFlight.current) return;
    inFlight.current = true;
    setBusy(true);
    const sent = await sendJson<PlayerReply>(
      `/api/player/${session.id}`,
      JSON.stringify(action),
      AbortSignal.timeout(TIMEOUT_MS),
    );
    setView((before) => {
      if ("failure" in sent) return { ...before, retry: undefined, failure: sent.failure };
      const { feedback, retry, screen } = sent.reply;
      return feedback ? { screen: before.screen, answered: { feedback, next: screen } } : { screen, retry };
    });
    inFlight.current = false;
    setBusy(false);
  }

  return {
    ...view,
    isBusy,
    send: (action) => void send(action),
    goOn: () => setView((before) => (before.answered ? { screen: before.answered.next } : before)),
  };
}
