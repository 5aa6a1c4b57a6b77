import { z } from "zod";
import { share, text } from "@/lib/catalog/fields";
import { markedBy } from "@/lib/catalog/questions";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { audit, learnerInAudit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { openForMarking } from "../catalogs/find-catalog";
import type { NewMark } from "../responses/new-mark";
import type { StoredResponse } from "../responses/response";
import { withAccepted } from "../testing/accepted-answers";
import type { TestAddress } from "../testing/find-test";
import type { OpenAttempt } from "../testing/open-attempt";
import { withAttempt } from "../testing/with-attempt";
import { answerIsGone } from "./change-mark";

export interface AnswerAddress extends TestAddress {
  attemptId: string;
  itemId: string;
}

const seenRevision = z
  .int()
  .min(0)
  .optional()
  .describe("The answer's, as you read it. If it has changed since, the reply is 409 and nothing is replaced.");

export const overrideSchema = z.strictObject({
  score: share.describe("The share of the question's points."),
  comment: text.max(5000).default(""),
  revision: seenRevision,
});

const asPercent = (mark: number | undefined) =>
  mark === undefined ? "no mark" : `${Number((100 * mark).toFixed(2))}%`;

type Decide = (response: StoredResponse, attempt: OpenAttempt) => NewMark | undefined;

/** `decide` gives nothing if the response is already as it should be, as when a form is sent twice. */
async function changeAnswer(
  principal: Principal,
  address: AnswerAddress,
  { revision, verb }: { revision?: number; verb: string },
  decide: Decide,
): Promise<void> {
  const { rowId, learners } = await openForMarking(principal, address);
  const { workspaceId, catalogId, testId, attemptId, itemId } = address;
  const admit = (row: OpenAttempt["row"]) =>
    row.catalogRowId === rowId && row.testId === testId && !row.isPreview && learners.has(row.userId);
  await withAttempt(attemptId, admit, async (attempt) => {
    const position = attempt.row.responses.findIndex((response) => response.itemId === itemId);
    const response = attempt.row.responses[position];
    if (!response) throw answerIsGone();
    const change = decide(response, attempt);
    if (!change) return;
    if (revision !== undefined && revision !== (response.revision ?? 0))
      throw failure("conflict", "answer_just_marked");
    const { userId, personId } = attempt.row;
    const person = personId === null ? null : await attempt.db.person.findUnique({ where: { id: personId } });
    const place = `${itemId} of ${testId} in ${catalogId} for ${learnerInAudit({ userId, name: person?.name ?? userId })}`;
    const detail = `${verb} ${place}, from ${asPercent(response.mark)} to ${asPercent(change.mark)}`;
    await audit(attempt.db, principal, workspaceId, "regrade", detail);
    attempt.remark(position, change);
  });
}

/** Gives one answer in a test a mark by hand, which no later key or accepted answer changes. */
export async function overrideMark(principal: Principal, address: AnswerAddress, input: unknown): Promise<void> {
  authorize(principal, "marks:write", address);
  const { score: mark, comment: typed, revision } = parseInput(overrideSchema, input, "The mark");
  const comment = typed.trim() || undefined;
  const marker = principal.kind === "person" ? principal.id : undefined;
  await changeAnswer(principal, address, { revision, verb: "Overrode the mark on" }, (response, { version }) => {
    const usualMarker = markedBy(version.items.get(response.itemId)?.content);
    const keyMark = response.override?.keyMark ?? response.mark;
    if (usualMarker === "scale" || usualMarker === "learner") throw failure("bad_request", "answer_takes_no_mark");
    const isByHand = response.needsMarker === true || response.override?.isByHand === true;
    if (isByHand && response.mark === mark && (response.comment ?? "") === (comment ?? "")) return undefined;
    // Open text has no mark but a teacher's, so there is none to go back to.
    const override = response.needsMarker || keyMark === undefined ? undefined : { keyMark, isByHand: true };
    return { mark, comment, override, markedBy: marker };
  });
}

/** Gives the answer the mark that it would have without the override, and takes the comment away. */
export async function undoOverride(principal: Principal, address: AnswerAddress, revision?: number): Promise<void> {
  await changeAnswer(principal, address, { revision, verb: "Undid the override on" }, (response, { version, row }) => {
    if (!response.override?.isByHand) return undefined;
    const byKey = { ...response, mark: response.override.keyMark, override: undefined };
    const { mark = byKey.mark, override } = withAccepted(version, row.regrading?.accepted, byKey);
    return { mark, override, comment: undefined, markedBy: undefined };
  });
}
