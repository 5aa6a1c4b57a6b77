/* The browser's side of a form that the learner may go back in. Pure: `useSheet` sends, times and stores. */
import type { SendFailure } from "@/components/ui/send-json";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { isAnswered, mergeEntries, type SheetChange } from "@/lib/catalog/tests/answer-sheet";
import type { SaveAction } from "@/lib/services/testing/fill-sheet";
import type { ResultScreen, SheetStatus } from "@/lib/services/testing/screens";
import type { SaveReply } from "@/lib/services/testing/take-attempt";

export type Entry = SheetStatus["entries"][number];

export interface SheetState {
  /** The server's last word. */
  status: SheetStatus;
  /** What it has not acknowledged: at most one change for a position. */
  unsaved: SheetChange[];
  /** The question on the screen, from 0. One past the last is the review. */
  position: number;
  /** The server's clock less this browser's. Absent until what the tab had stored has been read. */
  clockOffset?: number;
  isHandingIn: boolean;
  /** The one request that is under way. */
  request?: SaveAction;
  /** By this browser's clock, when the last request ended. */
  heardAt: number;
  failure?: SendFailure;
  failedTries: number;
  /** Set once there is nothing more to send. With no result, the attempt has gone on elsewhere. */
  ended?: { result?: ResultScreen; late: number };
}

/** What outlives a reload. */
export type StoredSheet = Pick<SheetState, "unsaved" | "position" | "clockOffset">;

/** `at` is the time by this browser's clock. */
export type SheetEvent =
  | { type: "arrived"; at: number; stored?: StoredSheet }
  | { type: "answered"; at: number; response: LearnerResponse; spentMs: number }
  | { type: "flagged"; at: number; isOn: boolean }
  | { type: "moved"; position: number }
  | { type: "handedIn" }
  | { type: "due" }
  | { type: "replied"; at: number; reply: SaveReply }
  | { type: "failed"; at: number; failure: SendFailure };

export const initialSheet = (status: SheetStatus): SheetState => ({
  status,
  unsaved: [],
  position: Math.max(
    0,
    status.entries.findIndex((entry) => !isAnswered(entry)),
  ),
  isHandingIn: false,
  heardAt: 0,
  failedTries: 0,
});

/** The sheet as the learner sees it. An answer's problem is known only once the server has read that very answer. */
export function entriesOf({ status, unsaved }: SheetState): Entry[] {
  return status.entries.map((held, position) => {
    const merged = mergeEntries(held, unsaved.find((change) => change.position === position) ?? {});
    return { ...merged, problem: merged.answer === held.answer ? held.problem : undefined };
  });
}

function withChange(
  state: SheetState,
  at: number,
  change: (stamp: number) => Omit<SheetChange, "position">,
): SheetState {
  const { position, unsaved, clockOffset = 0 } = state;
  const entry = entriesOf(state)[position];
  if (!entry || state.isHandingIn) return state;
  const stamp = Math.round(Math.max(at + clockOffset, (entry.answer?.stamp ?? 0) + 1, (entry.flag?.stamp ?? 0) + 1));
  const earlier = unsaved.find((other) => other.position === position);
  const others = unsaved.filter((other) => other !== earlier);
  return { ...state, unsaved: [...others, { ...earlier, ...change(stamp), position }] };
}

/** A paste can bring characters that are not text, and the server would refuse every change that was sent with them. */
function asText(response: LearnerResponse): LearnerResponse {
  const clean = (entry: string) => entry.replaceAll("\0", "").replace(/\p{Surrogate}/gu, "\uFFFD");
  return Array.isArray(response) ? response.map(clean) : clean(response);
}

/** So that a request is never too large, however long the answers and the outage. */
const CHANGES_AT_ONCE = 8;

export function requestOf({ unsaved, isHandingIn }: SheetState): SaveAction {
  return {
    type: "save",
    changes: unsaved.slice(0, CHANGES_AT_ONCE),
    isHandIn: isHandingIn && unsaved.length <= CHANGES_AT_ONCE,
  };
}

function receive(state: SheetState, at: number, { sheet, result, late }: SaveReply): SheetState {
  const heard = { ...state, request: undefined, heardAt: at, failure: undefined, failedTries: 0 };
  if (!sheet) {
    const sent = state.request?.changes ?? [];
    const answered = state.unsaved.filter(({ answer }) => answer);
    const neverSent = answered.filter((change) => !sent.some(({ answer }) => answer === change.answer));
    return { ...heard, unsaved: [], ended: { result, late: Math.min(late + neverSent.length, answered.length) } };
  }
  const isNew = (change: SheetChange) => {
    const held = sheet.entries[change.position];
    const merged = held && mergeEntries(held, change);
    return merged?.answer !== held?.answer || merged?.flag !== held?.flag;
  };
  return {
    ...heard,
    status: sheet,
    unsaved: state.unsaved.filter(isNew),
    clockOffset: sheet.now - at,
    isHandingIn: state.isHandingIn && !state.request?.isHandIn,
  };
}

export function nextSheet(state: SheetState, event: SheetEvent): SheetState {
  switch (event.type) {
    case "arrived": {
      if (state.clockOffset !== undefined) return state;
      // The Back button restores the page as it first came, when the server's clock was behind what it is now.
      const clockOffset = Math.max(state.status.now - event.at, event.stored?.clockOffset ?? -Infinity);
      return { ...state, ...event.stored, clockOffset };
    }
    case "answered":
      return withChange(state, event.at, (stamp) => ({
        answer: { response: asText(event.response), spentMs: Math.max(0, Math.round(event.spentMs)), stamp },
      }));
    case "flagged":
      return withChange(state, event.at, (stamp) => ({ flag: { isOn: event.isOn, stamp } }));
    case "moved":
      return { ...state, position: Math.max(0, Math.min(event.position, state.status.entries.length)) };
    case "handedIn":
      return { ...state, isHandingIn: true };
    case "due":
      return state.request ? state : { ...state, request: requestOf(state) };
    case "replied":
      return receive(state, event.at, event.reply);
    case "failed":
      return {
        ...state,
        request: undefined,
        heardAt: event.at,
        failure: event.failure,
        failedTries: state.failedTries + 1,
      };
  }
}

/** A click is sent at once; typing, this often. */
const TYPING_MS = 300;
const RETRY_MS = { first: 500, longest: 4000 };

/** When to send next, by this browser's clock; never while a request is under way. `jitter` is from 0 to 1. */
export function nextSendAt(state: SheetState, pauseMs: number, jitter: number): number | undefined {
  const { request, ended, clockOffset, heardAt, failedTries, unsaved, isHandingIn } = state;
  if (request || ended || clockOffset === undefined) return undefined;
  if (failedTries > 0)
    return heardAt + Math.min(RETRY_MS.first * 2 ** (failedTries - 1), RETRY_MS.longest) * (0.5 + jitter);
  if (isHandingIn) return heardAt;
  return heardAt + (unsaved.length > 0 ? TYPING_MS : pauseMs);
}
