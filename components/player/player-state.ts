/* The browser's side of a lesson or a test. Pure: `useSession` sends `request`, runs the timer and keeps `savedOf`. */
import { isOutage, type SendFailure } from "@/components/ui/send-json";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { PlayerAction } from "@/lib/services/learning/player/act";
import type { Feedback, TurnedBack } from "@/lib/services/questions/screens";

/** What the state reads of a screen. Only a question or a card has a step, and only a test's has its own feedback. */
export interface AnyScreen {
  kind: string;
  step?: number;
  feedback?: Feedback;
}

export interface Reply<Screen> extends Partial<TurnedBack> {
  screen: Screen;
  feedback?: Feedback;
}

export interface Request<Screen> {
  action: PlayerAction;
  /** The screen that it was made on. */
  from: Screen;
  /** `arrival` is the page's own look at where the session is now, which the learner never waits for. */
  cause: "tap" | "other" | "arrival";
  /** How many sendings have met an outage. Sending again is always safe. */
  failedTries: number;
}

export interface PlayerState<Screen> {
  screen: Screen;
  /** While a lesson's feedback is shown: it, and the screen that follows it. */
  answered?: { feedback: Feedback; next: Screen };
  /** What has been entered, and for which step. */
  draft?: { step: number; response: LearnerResponse };
  /** The one request that is under way. */
  request?: Request<Screen>;
  turnedBack?: Pick<TurnedBack, "code" | "values">;
  failure?: SendFailure;
  /** A tap has just changed the page. Another now is the rest of a double tap, aimed at what was there before. */
  isSettling: boolean;
  /** False until what the tab had saved has been read. */
  hasArrived: boolean;
}

/** What outlives a reload. It holds no feedback: sending the answer again brings that back, and never counts twice. */
export interface Saved<Screen> {
  step: number;
  response: LearnerResponse;
  /** Set from when the answer is handed in until the learner has gone on from it. */
  sentFrom?: Screen;
}

export type PlayerEvent<Screen> =
  | { type: "arrived"; saved?: Saved<Screen> }
  | { type: "entered"; response: LearnerResponse }
  | { type: "acted"; action: PlayerAction; isTap?: boolean }
  | { type: "continued"; isTap?: boolean }
  | { type: "replied"; request: Request<Screen>; reply: Reply<Screen> }
  | { type: "failed"; request: Request<Screen>; failure: SendFailure }
  | { type: "settled" };

/** The longest gap within a double tap, by the default of Windows and macOS. */
export const SETTLE_MS = 500;

const RETRY_MS = { first: 500, longest: 4000 };

export const initialState = <Screen>(screen: Screen): PlayerState<Screen> => ({
  screen,
  isSettling: false,
  hasArrived: false,
});

/** `jitter`, from 0 to 1, spreads the tries out, so that a whole class does not come back in one instant. */
export function delayBefore({ failedTries }: Request<unknown>, jitter: number): number {
  if (failedTries === 0) return 0;
  return Math.min(RETRY_MS.first * 2 ** (failedTries - 1), RETRY_MS.longest) * (0.5 + jitter);
}

export const isBusy = ({ request }: PlayerState<unknown>): boolean =>
  request !== undefined && request.cause !== "arrival";

export const draftOf = ({ draft, screen }: PlayerState<AnyScreen>): LearnerResponse | undefined =>
  draft?.step === screen.step ? draft?.response : undefined;

export function savedOf<Screen>({ request, answered, draft, screen }: PlayerState<Screen>): Saved<Screen> | undefined {
  if (request?.action.type === "answer") {
    const { step, response } = request.action;
    return { step, response, sentFrom: request.from };
  }
  return draft && answered ? { ...draft, sentFrom: screen } : draft;
}

function arrive<Screen extends AnyScreen>(state: PlayerState<Screen>, saved?: Saved<Screen>): PlayerState<Screen> {
  if (state.hasArrived) return state;
  // The Back button restores the page as it first came, which may be many steps ago.
  const look = { action: { type: "look", step: 0 }, from: state.screen, cause: "arrival", failedTries: 0 } as const;
  const arrived = { ...state, hasArrived: true, request: state.request ?? look };
  if (!saved || state.request) return arrived;
  const { step, response, sentFrom } = saved;
  const hasMovedOnElsewhere = (state.screen.step ?? 0) > step + 1;
  if (hasMovedOnElsewhere) return arrived;
  const draft = { step, response };
  if (!sentFrom) return { ...arrived, draft };
  const action = { type: "answer", step, response } as const;
  return { ...arrived, draft, request: { action, from: sentFrom, cause: "other", failedTries: 0 } };
}

function enter<Screen extends AnyScreen>(state: PlayerState<Screen>, response: LearnerResponse): PlayerState<Screen> {
  const { step, feedback } = state.screen;
  // An answer that is on its way may have been recorded, so the one on the screen stays as it is.
  if (step === undefined || feedback || state.answered || state.request?.action.type === "answer") return state;
  return { ...state, draft: { step, response }, isSettling: false };
}

/** An answer overtakes a hint or a look that is under way, as at the bell. Nothing else does. */
function mayOvertake(action: PlayerAction, request: Request<unknown>): boolean {
  if (request.cause === "arrival") return true;
  return action.type === "answer" && !["answer", "skip", "finish"].includes(request.action.type);
}

function act<Screen>(state: PlayerState<Screen>, action: PlayerAction, isTap = false): PlayerState<Screen> {
  if (isTap && state.isSettling) return state;
  if (state.request && !mayOvertake(action, state.request)) return state;
  const request = { action, from: state.screen, cause: isTap ? "tap" : "other", failedTries: 0 } as const;
  const draft = action.type === "answer" ? { step: action.step, response: action.response } : state.draft;
  return { ...state, request, draft, isSettling: false };
}

/** A lesson's next screen came with the feedback. A test's has to be asked for, since that starts its clock. */
function goOn<Screen extends AnyScreen>(state: PlayerState<Screen>, isTap = false): PlayerState<Screen> {
  const { screen, answered } = state;
  if (screen.feedback && screen.step !== undefined) return act(state, { type: "read", step: screen.step }, isTap);
  if (!answered || (isTap && state.isSettling)) return state;
  return { ...state, screen: answered.next, answered: undefined, draft: undefined, isSettling: isTap };
}

function receive<Screen extends AnyScreen>(
  state: PlayerState<Screen>,
  { from, cause }: Request<Screen>,
  { screen, feedback, code, values }: Reply<Screen>,
): PlayerState<Screen> {
  const received = { hasArrived: state.hasArrived, isSettling: cause === "tap" };
  if (feedback) return { ...received, screen: from, draft: state.draft, answered: { feedback, next: screen } };
  const draft = state.draft?.step === screen.step ? state.draft : undefined;
  return { ...received, screen, draft, turnedBack: code && { code, values } };
}

/** The screen and what was entered stay as they are. Through an outage the request stays too, to be sent again. */
function fail<Screen>(state: PlayerState<Screen>, request: Request<Screen>, failure: SendFailure): PlayerState<Screen> {
  if (request.cause === "arrival") return { ...state, request: undefined };
  const again = isOutage(failure) ? { ...request, failedTries: request.failedTries + 1 } : undefined;
  return { ...state, request: again, failure, turnedBack: undefined };
}

export function nextState<Screen extends AnyScreen>(
  state: PlayerState<Screen>,
  event: PlayerEvent<Screen>,
): PlayerState<Screen> {
  switch (event.type) {
    case "arrived":
      return arrive(state, event.saved);
    case "entered":
      return enter(state, event.response);
    case "acted":
      return act(state, event.action, event.isTap);
    case "continued":
      return goOn(state, event.isTap);
    case "replied":
      return event.request === state.request ? receive(state, event.request, event.reply) : state;
    case "failed":
      return event.request === state.request ? fail(state, event.request, event.failure) : state;
    case "settled":
      return { ...state, isSettling: false };
  }
}
