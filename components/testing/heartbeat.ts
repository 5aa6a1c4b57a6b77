import { useEffect, useEffectEvent } from "react";
import { sendJson } from "@/components/ui/send-json";
import type { Heartbeat } from "@/lib/services/testing/take-attempt";

export const TIMEOUT_MS = 20_000;

/** How long a page stays silent. Less near the end, so that added time arrives before the bell, and the result soon after it. */
export function pauseBetweenBeats(msLeft = Infinity): number {
  return msLeft < 20_000 ? 1500 : 10_000;
}

/** `isActive` says that someone has touched the page, which keeps a shared computer from forgetting them. */
export const sendBeat = (url: string, isActive = false) =>
  sendJson<Heartbeat>(url, JSON.stringify({ type: "beat", isActive }), AbortSignal.timeout(TIMEOUT_MS));

/** Tells the server that the page is still there, every `pauseMs` if that is set. A beat that is lost is not missed. */
export function useHeartbeat(url: string, pauseMs: number | undefined, onBeat: (beat: Heartbeat) => void): void {
  const receive = useEffectEvent(onBeat);
  useEffect(() => {
    if (pauseMs === undefined) return;
    let isWaiting = false;
    const beat = async () => {
      if (isWaiting) return;
      isWaiting = true;
      const sent = await sendBeat(url);
      isWaiting = false;
      if ("reply" in sent) receive(sent.reply);
    };
    const timer = setInterval(() => void beat(), pauseMs);
    return () => clearInterval(timer);
  }, [url, pauseMs]);
}
