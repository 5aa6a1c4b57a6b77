import { prisma } from "@/lib/db/prisma";
import { GRACE_MS } from "./open-attempt";
import { refreshMarks } from "./regrade-test";
import { changeAttempt } from "./with-attempt";

/** Ends the attempts whose time ran out with nobody there, and finishes what a crash or an upgrade left half done. */
export async function closeOverdueAttempts(
  enrolment: { catalogRowId?: string; testId?: string; userId?: string } = {},
): Promise<void> {
  const overdue = { finishedAt: null, dueAt: { lt: new Date(Date.now() - GRACE_MS) } };
  const found = await prisma().attempt.findMany({
    where: { enrolment, OR: [overdue, { owesLearning: true }] },
    select: { id: true },
  });
  for (const { id } of found) await changeAttempt(id, (attempt) => attempt.keepTime({ isLearnerPresent: false }));
  await refreshMarks(enrolment);
}
