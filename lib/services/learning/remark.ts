import type { Transaction } from "@/lib/db/prisma";
import { sql, storedObject } from "@/lib/db/sql";
import { reasons } from "@/lib/engine/learning/reasons";
import { withNewMark, type NewMark } from "../responses/new-mark";
import { RESPONSE, type StoredResponse } from "../responses/response";
import { scoreAfterHints } from "./hint-cost";
import { withLockedEnrolment } from "./store/with-learner";

const findResponse = sql(
  `select ${RESPONSE} as response from ogive.responses r where id = $id and enrolment_id = $enrolmentId`,
  {
    response: storedObject<StoredResponse>(),
  },
);

/** Gives a lesson's answer the mark that `decide` says, by an event that overwrites its own. False if it is gone. */
export function remarkInLesson(
  enrolmentId: string,
  id: string,
  decide: (response: StoredResponse, db: Transaction) => Promise<NewMark | undefined>,
): Promise<boolean> {
  return withLockedEnrolment(enrolmentId, async (learner, db) => {
    const found = await findResponse.first(db, { id, enrolmentId });
    if (!found) return false;
    const change = await decide(found.response, db);
    if (!change) return true;

    const response = withNewMark(found.response, change, Date.now());
    const { answeredAt: at, itemId, timeSpentMs, hintsShown = 0 } = response;
    const { topicId, type, reason } = await db.event.findUniqueOrThrow({
      where: { enrolmentId_at_itemId: { enrolmentId, at: new Date(at), itemId } },
    });
    const event = { at, itemId, topicId, type, timeSpentMs, reason: reasons.find((known) => known === reason) };
    await learner.record([{ ...event, ...scoreAfterHints(change.mark, hintsShown), response }]);
    return true;
  });
}
