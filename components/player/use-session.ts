import { useEffect, useEffectEvent, useRef, useState } from "react";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import type { PlayerAction } from "@/lib/services/learning/player/act";
import type { Feedback } from "@/lib/services/learning/player/screens";

interface Reply<Screen> {
  screen: Screen;
  feedback?: Feedback;
  retry?: string;
}

interface View<Screen> {
  screen: Screen;
  /** While feedback is shown: it, and the screen that follows it. */
  answered?: { feedback: Feedback; next: Screen };
  retry?: string;
  failure?: SendFailure;
}

export interface SessionControls<Screen> extends View<Screen> {
  isBusy: boolean;
  send: (action: PlayerAction) => void;
  /** Leaves the feedback for the next screen, which has already arrived. */
  goOn: () => void;
}

const TIMEOUT_MS = 20_000;

/** The browser's side of a session or a test. After a failure the screen stays as it is, and sending again is always safe. */
export function useSession<Screen>(url: string, first: Screen): SessionControls<Screen> {
  const [view, setView] = useState<View<Screen>>({ screen: first });
  const [isBusy, setBusy] = useState(false);
  const sends = useRef({ count: 0, isUnderWay: false });
  const post = (action: PlayerAction) =>
    sendJson<Reply<Screen>>(url, JSON.stringify(action), AbortSignal.timeout(TIMEOUT_MS));

  async function send(action: PlayerAction) {
    if (sends.current.isUnderWay) return;
    sends.current = { count: sends.current.count + 1, isUnderWay: true };
    setBusy(true);
    const sent = await post(action);
    setView((before) => {
      if ("failure" in sent) return { ...before, retry: undefined, failure: sent.failure };
      const { feedback, retry, screen } = sent.reply;
      return feedback ? { screen: before.screen, answered: { feedback, next: screen } } : { screen, retry };
    });
    sends.current.isUnderWay = false;
    setBusy(false);
  }

  // The Back button restores the page as it first arrived, which may be many steps ago.
  const catchUp = useEffectEvent(() => {
    void post({ type: "look", step: 0 }).then((sent) => {
      if ("reply" in sent && sends.current.count === 0) setView({ screen: sent.reply.screen });
    });
  });
  useEffect(() => catchUp(), []);

  return {
    ...view,
    isBusy,
    send: (action) => void send(action),
    goOn: () => setView((before) => (before.answered ? { screen: before.answered.next } : before)),
  };
}
