import { prisma } from "@/lib/db/prisma";
import { scoreAfterHints } from "./player/act";
import type { GivenAnswer, StoredEvent } from "./store/rows";
import { withEnrolment } from "./store/with-ledger";

/** Gives an answer from the player a mark, by an event that overwrites its own. Checks nobody's rights. */
export async function changeMark(
  { enrolmentId, at, itemId }: { enrolmentId: string; at: number; itemId: string },
  { mark, comment }: { mark: number; comment?: string },
): Promise<void> {
  const row = await prisma().event.findUnique({
    where: { enrolmentId_at_itemId: { enrolmentId, at: new Date(at), itemId } },
  });
  const answer = row?.answer as GivenAnswer | undefined;
  if (!row || !answer || (answer.mark === mark && comment === undefined)) return;
  const replaced =
    answer.mark === undefined || answer.mark === mark ? undefined : { mark: answer.mark, until: Date.now() };
  const event: StoredEvent = {
    ...{ at, itemId, topicId: row.topicId, type: row.type, timeSpentMs: row.timeSpentMs ?? undefined },
    ...scoreAfterHints(mark, answer.hintsShown),
    reason: (row.reason ?? undefined) as StoredEvent["reason"],
    answer: { ...answer, mark, comment, earlier: replaced ? [...(answer.earlier ?? []), replaced] : answer.earlier },
  };
  await withEnrolment(enrolmentId, (ledger) => ledger.record([event]));
}
