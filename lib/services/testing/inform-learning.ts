import { prisma } from "@/lib/db/prisma";
import type { Version } from "../catalogs/versions";
import { enrol } from "../learning/enrolments";
import type { StoredEvent } from "../learning/store/rows";
import { withEnrolment } from "../learning/store/with-ledger";
import type { AttemptRow } from "./rows";

/** Only the answers to questions that lessons use: the learner's model knows no rating, and no item kept for tests. */
export function eventsForLessons(row: AttemptRow, { bank }: Version): StoredEvent[] {
  return row.state.answers.flatMap(({ itemId, score }, at): StoredEvent | [] => {
    const [topicId, entry] = [bank.items.get(itemId)?.topicIds[0], row.sitting.entries[at]];
    if (topicId === undefined || score === null || !entry) return [];
    return {
      type: "attempt",
      itemId,
      topicId,
      score,
      at: entry.endedAt,
      timeSpentMs: entry.endedAt - entry.shownAt,
      reason: "placement",
    };
  });
}

/** Turns a finished attempt's answers into the learner's events. They keep their times, so doing it twice changes nothing. */
export async function informLearning(row: AttemptRow, version: Version): Promise<void> {
  const events = eventsForLessons(row, version);
  const isPublished = await prisma().catalog.count({
    where: { id: row.catalogRowId, currentVersionId: { not: null } },
  });
  if (events.length > 0 && isPublished) {
    const enrolmentId = await enrol(
      { rowId: row.catalogRowId },
      { userId: row.userId, personId: row.personId ?? undefined },
    );
    await withEnrolment(enrolmentId, (ledger) => ledger.record(events));
  }
  await prisma().attempt.update({ where: { id: row.id }, data: { owesLearning: false } });
}
