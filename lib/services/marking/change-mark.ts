import { prisma, type Transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { remarkInLesson } from "../learning/remark";
import type { NewMark } from "../responses/new-mark";
import type { StoredResponse } from "../responses/response";
import { changeAttempt } from "../testing/with-attempt";

export const answerIsGone = () => failure("not_found", "answer_is_gone");

/** Is shown the response as it is under the lock. What it writes commits with the new mark; nothing leaves the mark alone. */
export type Decide = (response: StoredResponse, db: Transaction) => Promise<NewMark | undefined>;

/** Changes any response's mark, and with it the learner's progress or the attempt's result. Changes take turns. */
export async function changeMark(responseId: string, decide: Decide): Promise<void> {
  const place = await prisma().response.findUnique({
    where: { id: responseId },
    select: { enrolmentId: true, attemptId: true, position: true },
  });
  if (place?.enrolmentId) {
    if (!(await remarkInLesson(place.enrolmentId, responseId, decide))) throw answerIsGone();
    return;
  }
  if (!place?.attemptId || place.position === null) throw answerIsGone();
  const { attemptId, position } = place;
  await changeAttempt(attemptId, async (attempt) => {
    const response = attempt.row.responses[position];
    if (!response) throw answerIsGone();
    const change = await decide(response, attempt.db);
    if (change) attempt.remark(position, change);
  });
}
