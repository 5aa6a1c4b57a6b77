import { z } from "zod";
import { sql, storedObject } from "@/lib/db/sql";
import { loadVersion } from "../../catalogs/versions";
import { feedbackOn, playableItem, viewOf } from "../../questions/present";
import type { SummaryScreen } from "./screens";
import { RESPONSE, type StoredResponse } from "../../responses/response";
import type { LearnerRecord } from "../store/learner-record";
import type { PlayerState } from "../store/rows";
import { standingOf } from "../topic-levels";

const eventsOfSession = sql(
  `select v.topic_id as "topicId", (
     select ${RESPONSE} from ogive.responses r
     where r.enrolment_id = v.enrolment_id and r.answered_at = v.at and r.item_id = v.item_id) as response
   from ogive.events v where enrolment_id = $enrolmentId and session_id = $sessionId order by at`,
  { topicId: z.string(), response: storedObject<StoredResponse>().nullable() },
);

/** Reads the session's events back, so it is for a record that has no uncommitted ones. */
export async function summarise(learner: LearnerRecord, player: PlayerState, now: number): Promise<SummaryScreen> {
  const { db, enrolment, session, version } = learner;
  const rows = await eventsOfSession.all(db, { enrolmentId: enrolment.id, sessionId: session.id });

  const answers: SummaryScreen["answers"] = [];
  for (const { response } of rows) {
    if (!response?.versionId) continue;
    const { versionId, itemId, entered, mark, comment } = response;
    const item = playableItem(await loadVersion(versionId, db), itemId, session.id, response);
    const feedback = feedbackOn(item, { response: entered, mark, comment });
    if (feedback) answers.push({ item: viewOf(item, { isTurned: true }), name: item.title, feedback });
  }

  const standing = standingOf(version, version.playable, learner.knowledge(now), now);
  const touched = new Set(rows.map(({ topicId }) => topicId));
  return {
    kind: "summary",
    answers,
    progressAtStart: player.progressAtStart,
    progressAtEnd: player.progressAtEnd ?? standing.progress,
    topics: standing.topics.filter(({ id }) => touched.has(id)),
    newlyMastered: standing.topics.filter(({ id }) => player.masteredTopicIds.includes(id)).map(({ name }) => name),
    nextTopic: standing.nextTopic,
  };
}
