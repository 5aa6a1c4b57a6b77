import { z } from "zod";
import { markedBy } from "@/lib/catalog/questions";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { actionSchema, STALE, type PlayerAction } from "../learning/player/act";
import { markShown, playableItem, turnedBack } from "../questions/present";
import type { TurnedBack } from "../questions/screens";
import { fillSheet, saveSchema } from "./fill-sheet";
import type { TestAddress } from "./find-test";
import { kioskEntrance } from "./kiosk";
import type { OpenAttempt } from "./open-attempt";
import type { AttemptRow } from "./rows";
import {
  resultScreen,
  screenOf,
  sheetStatusOf,
  timingOf,
  type AttemptScreen,
  type ResultScreen,
  type SheetStatus,
  type Timing,
} from "./screens";
import { serveAttempt } from "./serve-attempt";
import { noSuchAttempt, withAttempt } from "./with-attempt";

/** An attempt that has begun is its learner's to finish and look back on, whatever becomes of the course. */
const isOwn = (principal: Principal) => (row: AttemptRow) =>
  may(principal, "work:continue", row) && !row.progress.kiosk?.isForgotten;

/** Runs what a learner's page asks for. `isActive` is false where the page asks by itself. Nothing if a shared computer has just forgotten them. */
async function attend<Outcome>(
  attempt: OpenAttempt,
  { isActive }: { isActive: boolean },
  work: () => Promise<Outcome>,
): Promise<{ done: Outcome } | undefined> {
  const { row, now } = attempt;
  if (attempt.isIdle) {
    await attempt.keepTime({ isLearnerPresent: false });
    return undefined;
  }
  if (!row.finishedAt) row.seenAt = new Date(now);
  if (row.progress.kiosk && isActive) {
    row.progress.kiosk.activeAt = now;
    attempt.isChanged = true;
  }
  return { done: await work() };
}

/** The same for a request whose reply is a screen. On a shared computer, the result's is the last that anyone gets. */
async function serveScreen<Outcome>(
  principal: Principal,
  id: string,
  activity: { isActive: boolean },
  work: (attempt: OpenAttempt) => Promise<Outcome>,
): Promise<{ attempt: OpenAttempt; outcome: Outcome }> {
  const { attempt, outcome } = await serveAttempt(id, isOwn(principal), async (opened) => {
    const attended = await attend(opened, activity, () => work(opened));
    if (opened.row.progress.kiosk && opened.row.finishedAt && !opened.isShowingFeedback) await opened.forget();
    return attended;
  });
  if (!outcome) throw noSuchAttempt();
  return { attempt, outcome: outcome.done };
}

export interface AttemptView {
  id: string;
  test: TestAddress & { name: string; isPreview: boolean };
  screen: AttemptScreen;
  /** Set on a shared computer. `entrance` is the page at which the next person begins. */
  kiosk?: { idleMs: number; entrance: string };
}

export async function readAttempt(principal: Principal, id: string): Promise<AttemptView> {
  const { attempt } = await serveScreen(principal, id, { isActive: false }, (opened) => opened.keepTime());
  const { workspaceId, catalogId, testId, isPreview, progress } = attempt.row;
  const address = { workspaceId, catalogId, testId };
  return {
    id,
    test: { ...address, isPreview, name: attempt.definition.display_name },
    screen: screenOf(attempt, principal),
    kiosk: progress.kiosk && { idleMs: progress.kiosk.idleMs, entrance: await kioskEntrance(address) },
  };
}

/** Returns what to tell the learner if the action could not be done. */
async function perform(attempt: OpenAttempt, action: PlayerAction): Promise<TurnedBack | undefined> {
  const { answers, next } = attempt.row.state;
  const { allow_skip, feedback } = attempt.definition.delivery;
  if (attempt.isShowingFeedback) {
    if (action.type === "read" && action.step === answers.length) attempt.showNext();
    return undefined;
  }
  if (action.type !== "answer" && action.type !== "skip") return undefined;
  if (!next || action.step !== answers.length + 1) {
    if (attempt.row.responses[action.step - 1]?.outcome === "timed_out") return turnedBack({ invalid: "timed_out" });
    return action.step < answers.length ? STALE : undefined;
  }

  if (action.type !== "answer") {
    if (!allow_skip) throw failure("forbidden", "skipping_not_allowed");
    await attempt.record(attempt.scoreForNoAnswer, { outcome: "skipped" });
    return undefined;
  }
  const item = playableItem(attempt.version, next.itemId, attempt.row.id);
  const marking = markShown(item, action.response);
  if ("retry" in marking) return marking;
  await attempt.record(
    markedBy(item.content) === "learner" ? null : marking.score,
    { outcome: "answered", entered: marking.response },
    { withFeedback: feedback === "each" && markedBy(item.content) !== "scale" },
  );
  return undefined;
}

export type StepReply = { screen: AttemptScreen } & Partial<TurnedBack>;

async function takeStep(principal: Principal, id: string, action: PlayerAction): Promise<StepReply> {
  const { attempt, outcome } = await serveScreen(
    principal,
    id,
    { isActive: action.type !== "look" },
    async (opened) => {
      await (action.type === "answer" ? opened.keepTimeForAnswer() : opened.keepTime());
      const retry = opened.row.progress.sheet ? undefined : await perform(opened, action);
      const answered = opened.row.state.answers.length;
      await opened.keepTime();
      return opened.row.state.answers.length === answered ? retry : undefined;
    },
  );
  return {
    screen: screenOf(attempt, principal, { turnedStep: action.type === "turn" ? action.step : 0 }),
    ...outcome,
  };
}

/** The sheet as it stands; or once it has ended, the result and how many of the answers sent came too late; or neither, if an API client has taken the attempt over. */
export interface SaveReply {
  sheet?: SheetStatus;
  result?: ResultScreen;
  late: number;
}

async function saveSheet(principal: Principal, id: string, action: z.output<typeof saveSchema>): Promise<SaveReply> {
  const isActive = action.changes.length > 0;
  const { attempt, outcome: late } = await serveScreen(principal, id, { isActive }, (opened) =>
    fillSheet(opened, action),
  );
  const { progress, finishedAt } = attempt.row;
  return {
    sheet: progress.sheet && sheetStatusOf(attempt, progress.sheet),
    result: finishedAt ? resultScreen(attempt, principal) : undefined,
    late,
  };
}

export interface Heartbeat {
  timing: Timing;
  /** Whether there is nothing left to show but the result. */
  isOver: boolean;
}

/** A page says that it is still there, and learns of what a teacher has done. No question is used up. */
async function beat(principal: Principal, id: string, isActive: boolean): Promise<Heartbeat> {
  const attended = await withAttempt(id, isOwn(principal), (attempt) =>
    attend(attempt, { isActive }, async () => {
      await attempt.keepTime({ isLearnerPresent: false });
      return { timing: timingOf(attempt), isOver: attempt.row.finishedAt !== null && !attempt.isShowingFeedback };
    }),
  );
  if (!attended) throw noSuchAttempt();
  return attended.done;
}

const requestSchema = z.discriminatedUnion("type", [
  ...actionSchema.options,
  saveSchema,
  z.object({ type: z.literal("beat"), isActive: z.boolean().default(false) }),
]);

/** Does what the learner asked, once however often it is sent, and returns what their page needs next. */
export async function actInAttempt(
  principal: Principal,
  id: string,
  input: unknown,
): Promise<StepReply | SaveReply | Heartbeat> {
  const action = parseInput(requestSchema, input);
  if (action.type === "beat") return beat(principal, id, action.isActive);
  return action.type === "save" ? saveSheet(principal, id, action) : takeStep(principal, id, action);
}
