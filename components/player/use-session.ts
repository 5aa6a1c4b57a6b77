import { useEffect, useReducer } from "react";
import { sendJson } from "@/components/ui/send-json";
import { inStorage } from "./in-storage";
import {
  delayBefore,
  initialState,
  nextState,
  savedOf,
  SETTLE_MS,
  type AnyScreen,
  type PlayerEvent,
  type PlayerState,
  type Reply,
  type Saved,
} from "./player-state";

export interface Controls<Screen = AnyScreen> {
  state: PlayerState<Screen>;
  /** Takes what the learner does. */
  dispatch: (event: Extract<PlayerEvent<Screen>, { type: "entered" | "acted" | "continued" }>) => void;
}

const TIMEOUT_MS = 20_000;

/** Connects the player's state to the server at `url`, to the clock, and unless told not to, to the tab's storage. */
export function useSession<Screen extends AnyScreen>(
  url: string,
  first: Screen,
  { isStored = true } = {},
): Controls<Screen> {
  const [state, dispatch] = useReducer(nextState<Screen>, first, initialState);
  const { request, isSettling, hasArrived } = state;
  const saved = JSON.stringify((isStored ? savedOf(state) : undefined) ?? null);

  useEffect(() => {
    const found = inStorage((storage) => JSON.parse(storage.getItem(url) ?? "null") as Saved<Screen> | null);
    dispatch({ type: "arrived", saved: found ?? undefined });
  }, [url]);

  useEffect(() => {
    if (hasArrived) inStorage((storage) => (saved === "null" ? storage.removeItem(url) : storage.setItem(url, saved)));
  }, [url, hasArrived, saved]);

  useEffect(() => {
    if (!request) return;
    const send = async () => {
      const sent = await sendJson<Reply<Screen>>(url, JSON.stringify(request.action), AbortSignal.timeout(TIMEOUT_MS));
      dispatch("reply" in sent ? { type: "replied", request, ...sent } : { type: "failed", request, ...sent });
    };
    const timer = setTimeout(() => void send(), delayBefore(request, Math.random()));
    return () => clearTimeout(timer);
  }, [url, request]);

  useEffect(() => {
    if (!isSettling) return;
    const timer = setTimeout(() => dispatch({ type: "settled" }), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [isSettling]);

  return { state, dispatch };
}
