import { loadVersion } from "../../catalogs/versions";
import type { Ledger } from "../store/ledger";
import type { GivenAnswer, PlayerState } from "../store/rows";
import { standingOf } from "../topic-levels";
import { feedbackOn, playableItem, viewOf } from "../../questions/present";
import type { SummaryScreen } from "../../questions/screens";

/** Reads the session's events back, so it is for a ledger that has no uncommitted ones. */
export async function summarise(ledger: Ledger, player: PlayerState, now: number): Promise<SummaryScreen> {
  const { db, enrolment, session, version } = ledger;
  const { rows } = await db.query<{ itemId: string; topicId: string; answer: GivenAnswer | null }>(
    `select item_id as "itemId", topic_id as "topicId", answer from ogive.events
     where enrolment_id = $1 and session_id = $2 order by at`,
    [enrolment.id, session.id],
  );

  const answers: SummaryScreen["answers"] = [];
  for (const { itemId, answer } of rows) {
    if (!answer) continue;
    const item = playableItem(await loadVersion(answer.versionId, db), itemId, session.id);
    const feedback = feedbackOn(item, answer);
    if (feedback) answers.push({ item: viewOf(item, { isTurned: true }), name: item.title, feedback });
  }

  const standing = standingOf(version, version.playable, ledger.knowledge(now), now);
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
