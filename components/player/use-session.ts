import { useEffect, useEffectEvent, useRef, useState } from "react";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import type { PlayerAction } from "@/lib/services/learning/player/act";
import type { Feedback } from "@/lib/services/questions/screens";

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
  /** An answer is on its way, and may have been recorded, so the one on the screen must stay as it is. */
  isAnswerSent: boolean;
  send: (action: PlayerAction) => void;
  /** Leaves the feedback for the next screen, which has already arrived. */
  goOn: () => void;
}

const TIMEOUT_MS = 20_000;
const RETRY_MS = { first: 500, longest: 4000 };
const KEPT = "Ogive is out of reach. Your answer is kept here, and will be sent as soon as it is back.";

/** No connection, or a server that is restarting or has lost its database. */
const isPassing = ({ status }: SendFailure) => status === 0 || status > 500;

const endsStep = ({ type }: PlayerAction) => type === "answer" || type === "skip" || type === "finish";

/**
 * The browser's side of a session or a test. After a failure the screen stays as it is. Sending again is always safe, and is
 * done until an outage has passed.
 */
export function useSession<Screen>(url: string, first: Screen): SessionControls<Screen> {
  const [view, setView] = useState<View<Screen>>({ screen: first });
  const [pending, setPending] = useState<PlayerAction>();
  const sends = useRef<{ hasSent?: boolean; latest?: PlayerAction }>({});
  const isShown = useRef(false);
  const post = (action: PlayerAction) =>
    sendJson<Reply<Screen>>(url, JSON.stringify(action), AbortSignal.timeout(TIMEOUT_MS));

  async function send(asked: PlayerAction) {
    const { latest } = sends.current;
    // An answer overtakes a hint or a look that is under way, as at the bell. Nothing else does.
    if (latest && (endsStep(latest) || asked.type !== "answer")) return;
    sends.current = { hasSent: true, latest: asked };
    setPending(asked);
    const isWanted = () => sends.current.latest === asked && isShown.current;
    let sent = await post(asked);
    for (let wait = RETRY_MS.first; "failure" in sent && isPassing(sent.failure) && isWanted(); wait *= 2) {
      const failure = { status: sent.failure.status, message: KEPT };
      setView((before) => ({ ...before, retry: undefined, failure }));
      // Spread out, so that a whole class does not come back in one instant.
      await new Promise((resolve) => setTimeout(resolve, Math.min(wait, RETRY_MS.longest) * (0.5 + Math.random())));
      if (isWanted()) sent = await post(asked);
    }
    if (sends.current.latest !== asked) return;
    setView((before) => {
      if ("failure" in sent) return { ...before, retry: undefined, failure: sent.failure };
      const { feedback, retry, screen } = sent.reply;
      return feedback ? { screen: before.screen, answered: { feedback, next: screen } } : { screen, retry };
    });
    sends.current.latest = undefined;
    setPending(undefined);
  }

  // The Back button restores the page as it first arrived, which may be many steps ago.
  const catchUp = useEffectEvent(() => {
    void post({ type: "look", step: 0 }).then((sent) => {
      if ("reply" in sent && !sends.current.hasSent) setView({ screen: sent.reply.screen });
    });
  });
  useEffect(() => {
    catchUp();
    isShown.current = true;
    return () => {
      isShown.current = false;
    };
  }, []);

  return {
    ...view,
    isBusy: pending !== undefined,
    isAnswerSent: pending?.type === "answer",
    send: (action) => void send(action),
    goOn: () => setView((before) => (before.answered ? { screen: before.answered.next } : before)),
  };
}
