import { prisma } from "@/lib/db/prisma";
import type { Version } from "../catalogs/versions";
import { enrol } from "../learning/enrolments";
import type { StoredEvent } from "../learning/store/rows";
import { withEnrolment } from "../learning/store/with-learner";
import type { AttemptRow } from "./rows";

/** Only the answers to questions that lessons use: the learner's model knows no rating, and no item kept for tests. */
export function eventsForLessons(row: AttemptRow, { bank }: Version): StoredEvent[] {
  return row.responses.flatMap(({ itemId, mark: score, answeredAt: at, timeSpentMs }): StoredEvent | [] => {
    const topicId = bank.items.get(itemId)?.topicIds[0];
    if (topicId === undefined || score === undefined) return [];
    return { type: "attempt", itemId, topicId, score, at, timeSpentMs, reason: "placement", isFromTest: true };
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
    await withEnrolment(enrolmentId, (learner) => learner.record(events));
  }
  await prisma().attempt.update({ where: { id: row.id }, data: { owesLearning: false } });
}
