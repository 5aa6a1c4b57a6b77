import type { Evidence, ItemEvidence } from "@/lib/catalog/calibration/evidence";
import { pool } from "@/lib/db/pool";
import { loadVersion, type Version } from "../catalogs/versions";
import { milliseconds } from "../learning/store/queries";
import { markAgain, type StoredAnswer } from "./mark-again";

/** The most recently active learners are read, a batch at a time, until there are this many answers. */
const MOST_ANSWERS = 3_000_000;
const LEARNERS_AT_ONCE = 500;

type FirstAnswer = StoredAnswer & { userId: string; itemId: string; at: number; hints: number | null };

/** A question that was skipped or ran out of time in a test is no answer. API clients send scores with no response. */
const firstAnswers = `select distinct on ("userId", "itemId") * from (
    select user_id as "userId", item_id as "itemId", ${milliseconds("at")}::float8 as at, answer->'response' as response,
      coalesce((answer->'mark')::float8, score) as mark, (answer->'hintsShown')::int as hints, answer->>'versionId' as "versionId"
    from ogive.enrolments e join ogive.events on enrolment_id = e.id
    where catalog_id = $1 and user_id = any($2) and not is_preview and score is not null
    union all
    select user_id, given->>'itemId', (entry->'endedAt')::float8 - 0.5, entry->'response', (given->'score')::float8, 0, version_id::text
    from ogive.test_enrolments e join ogive.attempts on enrolment_id = e.id,
      rows from (jsonb_array_elements(state->'answers'), jsonb_array_elements(sitting->'entries')) as x(given, entry)
    where catalog_id = $1 and user_id = any($2) and not is_preview and given->'score' <> 'null' 
      and (entry ? 'response' or (person_id is null and not entry ? 'timedOut'))
  ) answers order by "userId", "itemId", at`;

const learners = `select user_id as id from (
    select user_id, last_event_at as at from ogive.enrolments where catalog_id = $1 and event_count > 0
    union all
    select user_id, changed_at from ogive.test_enrolments where catalog_id = $1
  ) e group by user_id order by max(at) desc, user_id`;

/**
 * Each learner's first answer to each item, in sessions or tests. Where only the key has changed since, it is marked by
 * the key of `version`. An answer given after a hint counts as wrong.
 */
export async function readFirstAnswers(
  catalogRowId: string,
  version: Version,
  onProgress: (share: number) => void,
): Promise<Evidence> {
  const ids = (await pool().query<{ id: string }>(learners, [catalogRowId])).rows.map(({ id }) => id);
  const places = new Map(ids.map((id, at) => [id, at]));
  const byItem = new Map<string, { person: number; at: number; score: number; chosen?: string[] }[]>();
  for (let [from, total] = [0, 0]; from < ids.length && total < MOST_ANSWERS; from += LEARNERS_AT_ONCE) {
    onProgress(from / ids.length);
    const batch = ids.slice(from, from + LEARNERS_AT_ONCE);
    const { rows } = await pool().query<FirstAnswer>(firstAnswers, [catalogRowId, batch]);
    total += rows.length;
    for (const { userId, itemId, at, hints, ...stored } of rows) {
      const marked = stored.versionId
        ? markAgain(itemId, stored, await loadVersion(stored.versionId), version)
        : undefined;
      const score = hints ? 0 : marked?.isSameQuestion ? marked.mark : stored.mark;
      const chosen = marked?.isSameQuestion && Array.isArray(marked.response) ? marked.response : undefined;
      const answer = { person: places.get(userId) ?? 0, at, score, chosen };
      if (!byItem.get(itemId)?.push(answer)) byItem.set(itemId, [answer]);
    }
  }
  return new Map(
    [...byItem].map(([itemId, answers]): [string, ItemEvidence] => {
      answers.sort((a, b) => a.at - b.at);
      return [
        itemId,
        {
          ...{ people: answers.map(({ person }) => person), scores: answers.map(({ score }) => score) },
          ...{ times: answers.map(({ at }) => Math.ceil(at)), choices: answers.map(({ chosen }) => chosen) },
        },
      ];
    }),
  );
}
