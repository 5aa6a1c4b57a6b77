import type { Transaction } from "@/lib/db/prisma";

/**
 * Gives a class another's assignments, for all of it and with no dates. They wait as drafts, which no learner sees, until
 * their teacher sets each. One that the class has already is left as it is. Returns how many were copied.
 */
export async function copyAssignments(db: Transaction, fromClassRowId: string, toClassRowId: string): Promise<number> {
  const originals = await db.assignment.findMany({
    where: { classRowId: fromClassRowId, removedAt: null },
    orderBy: [{ dueAt: "asc" }, { createdAt: "asc" }],
  });
  const now = Date.now();
  const copies = originals.map((original, place) => ({
    classRowId: toClassRowId,
    assignmentId: original.assignmentId,
    catalogRowId: original.catalogRowId,
    testId: original.testId,
    topicIds: original.topicIds,
    title: original.title,
    countedAttempt: original.countedAttempt,
    releaseMarks: original.releaseMarks,
    releaseAnswers: original.releaseAnswers,
    isDraft: true,
    // They keep their order.
    createdAt: new Date(now + place),
  }));
  return (await db.assignment.createMany({ data: copies, skipDuplicates: true })).count;
}
