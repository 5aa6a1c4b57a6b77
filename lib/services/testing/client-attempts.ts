/* Attempts that an API client runs for its users. The key stands in for the test's rules of access; its limits hold. */
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import { failure } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { closeOverdueAttempts } from "./close-overdue";
import { openTest, type TestAddress } from "./find-test";
import { insertAttempt } from "./insert-attempt";
import type { OpenAttempt } from "./open-attempt";
import type { AttemptRow } from "./rows";
import { scoreAnswer, type ClientAnswer } from "./score-answer";
import { serveAttempt, type Served } from "./serve-attempt";
import { readBackground } from "./start-attempt";
import { inStepTransaction } from "./take-turns";
import { withAttempt } from "./with-attempt";

/** The id of a new attempt, or of the user's open one. */
export async function startClientAttempt(
  principal: Principal,
  address: TestAddress,
  { userId, background: given = {} }: { userId: string; background?: Record<string, string> },
): Promise<string> {
  const published = await openTest(principal, address, "learning:write");
  const background = readBackground(published.definition.delivery, given, {
    fieldOf: (id) => id,
    subject: "The background",
  });
  await closeOverdueAttempts({ catalogRowId: published.catalog.rowId, userId });
  return inStepTransaction((step) => insertAttempt(step, published, { userId }, { background }));
}

const isIn = (workspaceId: string) => (row: AttemptRow) => row.workspaceId === workspaceId && !row.isPreview;

/** For whoever looks on. Only the test's own time limit is applied: no item is used up, and no outside engine asked. */
export function readClientAttempt(principal: Principal, workspaceId: string, id: string): Promise<OpenAttempt> {
  authorize(principal, "learning:write", { workspaceId });
  return withAttempt(id, isIn(workspaceId), async (attempt) => {
    await attempt.keepTime({ isLearnerPresent: false });
    return attempt;
  });
}

/** A client goes step by step. It may take over an attempt that was begun in a browser, unless answers would be lost. */
function leaveSheet({ row: { progress } }: OpenAttempt): void {
  if (progress.sheet?.some(isAnswered)) throw failure("conflict", "attempt_in_browser");
  progress.sheet = undefined;
}

/** The attempt as it stands, after the answer that `answerTo` gives for its item, if any. The outcome is whether one counted. */
export function serveClientAttempt(
  principal: Principal,
  workspaceId: string,
  id: string,
  answerTo?: (itemId: string, attempt: OpenAttempt) => ClientAnswer | undefined,
): Promise<Served<boolean>> {
  authorize(principal, "learning:write", { workspaceId });
  return serveAttempt(id, isIn(workspaceId), async (attempt) => {
    // A client is sent the feedback together with the next item, whose time therefore runs from now.
    if (attempt.isShowingFeedback && !attempt.row.finishedAt) attempt.showNext();
    const answered = attempt.row.state.answers.length;
    await (answerTo ? attempt.keepTimeForAnswer() : attempt.keepTime());
    // If the item has just run out of time, the answer is not for the next, which nobody has seen.
    const itemId = attempt.row.state.answers.length === answered ? attempt.row.state.next?.itemId : undefined;
    const answer = itemId && answerTo?.(itemId, attempt);
    if (answer) {
      leaveSheet(attempt);
      const isSkip = "skip" in answer || ("score" in answer && answer.score === null);
      if (isSkip && !attempt.definition.delivery.allow_skip) throw failure("forbidden", "skipping_not_allowed");
      const { score, response } = scoreAnswer(attempt.version, { itemId, attemptId: id }, answer);
      await attempt.record(score, { outcome: isSkip ? "skipped" : "answered", entered: response });
    }
    await attempt.keepTime();
    return Boolean(answer);
  });
}
