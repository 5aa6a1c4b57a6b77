import { useEffect, useEffectEvent, useReducer, type Dispatch } from "react";
import { inStorage } from "@/components/player/in-storage";
import { sendJson } from "@/components/ui/send-json";
import { clamp } from "@/lib/engine/math";
import type { SheetStatus } from "@/lib/services/testing/screens";
import type { SaveReply } from "@/lib/services/testing/take-attempt";
import { pauseBetweenBeats, TIMEOUT_MS } from "../heartbeat";
import {
  initialSheet,
  nextSendAt,
  nextSheet,
  requestOf,
  type SheetEvent,
  type SheetState,
  type StoredSheet,
} from "./sheet-state";

/** Sends what is unsaved as the page goes, and warns first if that is unlikely to arrive. */
function useLastSave(url: string, state: SheetState): void {
  const isUnsaved = state.unsaved.length > 0;
  const send = useEffectEvent(() => {
    if (isUnsaved) navigator.sendBeacon(url, JSON.stringify({ ...requestOf(state), isHandIn: false }));
  });
  const warn = useEffectEvent((event: BeforeUnloadEvent) => {
    if (isUnsaved && state.failure) event.preventDefault();
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener("pagehide", () => send(), listening);
    window.addEventListener("beforeunload", (event) => warn(event), listening);
    return () => {
      listening.abort();
      send();
    };
  }, []);
}

/** Connects a sheet to the server at `url` and to the clock; and with `isStored`, to the tab's storage. */
export function useSheet(url: string, first: SheetStatus, isStored: boolean): [SheetState, Dispatch<SheetEvent>] {
  const [state, dispatch] = useReducer(nextSheet, first, initialSheet);
  const { request, unsaved, position, clockOffset, ended, status } = state;
  const key = `${url} sheet`;

  useEffect(() => {
    const stored = inStorage((storage) => JSON.parse(storage.getItem(key) ?? "null") as StoredSheet | null);
    dispatch({ type: "arrived", at: Date.now(), stored: stored ?? undefined });
  }, [key]);

  useEffect(() => {
    if (!isStored || clockOffset === undefined) return;
    const stored: StoredSheet = { unsaved, position, clockOffset };
    inStorage((storage) => (ended ? storage.removeItem(key) : storage.setItem(key, JSON.stringify(stored))));
  }, [key, isStored, unsaved, position, clockOffset, ended]);

  const pauseMs = pauseBetweenBeats(status.testMsLeft);
  useEffect(() => {
    const sendAt = nextSendAt(state, pauseMs, Math.random());
    if (sendAt === undefined) return;
    // Never longer than a pause, in case the browser's clock has been put back.
    const timer = setTimeout(() => dispatch({ type: "due" }), clamp(sendAt - Date.now(), 0, pauseMs));
    return () => clearTimeout(timer);
  }, [state, pauseMs]);

  useEffect(() => {
    if (!request) return;
    void sendJson<SaveReply>(url, JSON.stringify(request), AbortSignal.timeout(TIMEOUT_MS)).then((sent) =>
      dispatch(
        "reply" in sent ? { type: "replied", at: Date.now(), ...sent } : { type: "failed", at: Date.now(), ...sent },
      ),
    );
  }, [url, request]);

  // Whoever comes back from another tab, or back on line, sees at once what has changed.
  useEffect(() => {
    if (ended) return;
    const listening = new AbortController();
    for (const name of ["focus", "online"]) window.addEventListener(name, () => dispatch({ type: "due" }), listening);
    return () => listening.abort();
  }, [ended]);

  useLastSave(url, state);
  return [state, dispatch];
}
