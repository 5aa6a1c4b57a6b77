/* Attempts that an API client runs for its users. The key stands in for the test's rules of access; its limits hold. */
import { inTransaction, pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { authorize, type Principal } from "../accounts/principal";
import { closeOverdueAttempts, GRACE_MS } from "./close-overdue";
import { openTest, type TestAddress } from "./find-test";
import { insertAttempt } from "./insert-attempt";
import { markAnswer, type ClientAnswer } from "./mark-answer";
import type { OpenAttempt } from "./open-attempt";
import { serveAttempt, type Served } from "./serve-attempt";
import { readBackground } from "./start-attempt";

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
  await closeOverdueAttempts({ catalogId: published.catalog.rowId, userId });
  return inTransaction(pool(), (db) => insertAttempt(db, published, { userId }, { background }));
}

/** The attempt as it stands, after the answer that `answerTo` gives for its item, if any. The outcome is whether one counted. */
export function serveClientAttempt(
  principal: Principal,
  workspaceId: string,
  id: string,
  answerTo?: (itemId: string, attempt: OpenAttempt) => ClientAnswer | undefined,
): Promise<Served<boolean>> {
  authorize(principal, workspaceId, "learning:write");
  return serveAttempt(
    id,
    (row) => row.workspaceId === workspaceId && !row.isPreview,
    async (attempt) => {
      // A client is sent the feedback together with the next item, whose time therefore runs from now.
      if (attempt.isShowingFeedback && !attempt.row.finishedAt) attempt.showNext();
      await attempt.keepTime({ graceMs: answerTo ? GRACE_MS : 0 });
      const itemId = attempt.row.state.next?.itemId;
      const answer = itemId && answerTo?.(itemId, attempt);
      if (answer) {
        const isSkip = "skip" in answer || ("score" in answer && answer.score === null);
        if (isSkip && !attempt.definition.delivery.allow_skip)
          throw new OgiveError("forbidden", "Items cannot be skipped in this test.");
        const { score, response } = markAnswer(attempt.version, { itemId, sittingId: id }, answer);
        await attempt.record(score, { response });
      }
      await attempt.keepTime();
      return Boolean(answer);
    },
  );
}
