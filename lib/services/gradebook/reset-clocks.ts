import { prisma } from "@/lib/db/prisma";
import type { OpenClass } from "../classes/find-class";
import { changeAttempt } from "../testing/with-attempt";
import type { Assignment } from "./find-assignment";

/**
 * Saves the class's open attempts at a test again, after its dates have changed. Every request reads the dates afresh; this
 * is for the attempts that nobody comes back to, which are ended by the time saved with them.
 */
export async function resetClocks(
  { rowId }: OpenClass,
  { catalogRowId, testId }: Pick<Assignment, "catalogRowId" | "testId">,
): Promise<void> {
  if (testId === null) return;
  const members = await prisma().classMember.findMany({ where: { classRowId: rowId }, select: { userId: true } });
  const open = await prisma().attempt.findMany({
    where: {
      finishedAt: null,
      enrolment: { catalogRowId, testId, userId: { in: members.map(({ userId }) => userId) } },
    },
    select: { id: true },
  });
  for (const { id } of open) {
    await changeAttempt(id, (attempt) => {
      attempt.isChanged = true;
      return attempt.keepTime({ isLearnerPresent: false });
    });
  }
}
