import { markedBy } from "@/lib/catalog/questions";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { actionSchema, STALE, type PlayerAction } from "../learning/player/act";
import { markShown, playableItem, turnedBack } from "../questions/present";
import type { TurnedBack } from "../questions/screens";
import type { TestAddress } from "./find-test";
import type { OpenAttempt } from "./open-attempt";
import type { AttemptRow } from "./rows";
import { screenOf, type AttemptScreen } from "./screens";
import { serveAttempt } from "./serve-attempt";

/** An attempt that has begun is its learner's to finish and look back on, whatever becomes of the course. */
const isOwn = (principal: Principal) => (row: AttemptRow) => may(principal, "work:continue", row);

export interface AttemptView {
  id: string;
  test: TestAddress & { name: string; isPreview: boolean };
  screen: AttemptScreen;
}

export async function readAttempt(principal: Principal, id: string): Promise<AttemptView> {
  const { attempt } = await serveAttempt(id, isOwn(principal), (opened) => opened.keepTime());
  const { workspaceId, catalogId, testId, isPreview } = attempt.row;
  return {
    id,
    test: { workspaceId, catalogId, testId, isPreview, name: attempt.definition.display_name },
    screen: screenOf(attempt, principal),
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

/** Does what the learner asked, once however often it is sent, and returns what to show next. */
export async function actInAttempt(
  principal: Principal,
  id: string,
  input: unknown,
): Promise<{ screen: AttemptScreen } & Partial<TurnedBack>> {
  const action = parseInput(actionSchema, input);
  const { attempt, outcome } = await serveAttempt(id, isOwn(principal), async (opened) => {
    await (action.type === "answer" ? opened.keepTimeForAnswer() : opened.keepTime());
    const retry = await perform(opened, action);
    const answered = opened.row.state.answers.length;
    await opened.keepTime();
    return opened.row.state.answers.length === answered ? retry : undefined;
  });
  return {
    screen: screenOf(attempt, principal, { turnedStep: action.type === "turn" ? action.step : 0 }),
    ...outcome,
  };
}
