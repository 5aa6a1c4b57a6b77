/* The reads of the answer path. A step usually makes only the first. */
import { anyKey, batched } from "@/lib/db/batched";
import { pool, prepared, type Queryable } from "@/lib/db/pool";
import type { LearnerState } from "@/lib/engine/learning/learner-model";
import { isUuid } from "../../tokens";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";

export type Target = { enrolmentId: string } | { sessionId: string };

export const milliseconds = (column: string) => `(extract(epoch from ${column}) * 1000)::bigint`;

const enrolmentJson = `json_build_object(
  'id', e.id, 'catalogRowId', c.id, 'workspaceId', c.workspace_id, 'catalogId', c.external_id, 'isPublic', c.is_public,
  'versionId', c.current_version_id, 'userId', e.user_id, 'isPreview', e.is_preview, 'revision', e.revision,
  'fitId', (select id from ogive.model_fits where catalog_id = c.id and is_current),
  'stuckTopicIds', e.stuck_topic_ids, 'examAt', ${milliseconds("e.exam_at")},
  'basis', e.basis, 'eventCount', e.event_count, 'completedTopicIds', e.completed_topic_ids,
  'lastEvent', case when e.last_event_at is not null
    then json_build_object('at', ${milliseconds("e.last_event_at")}, 'itemId', e.last_event_item_id) end)`;

const sessionJson = `json_build_object(
  'id', s.id, 'mode', s.mode, 'filter', s.filter, 'stop', s.stop_rules, 'trail', s.trail, 'player', s.player,
  'startedAt', ${milliseconds("s.started_at")}, 'ended', s.ended_at is not null)`;

const published =
  "ogive.enrolments e join ogive.catalogs c on c.id = e.catalog_id and c.current_version_id is not null";

interface Found {
  enrolment: EnrolmentRow;
  session?: SessionRow;
}

const bySessions = `select s.id as key, ${enrolmentJson} as enrolment, ${sessionJson} as session
  from ${published} join ogive.sessions s on s.enrolment_id = e.id where s.id = ${anyKey("uuid")}`;
const readBySession = batched<Found>(bySessions);

export async function readTarget(db: Queryable, target: Target): Promise<Found | undefined> {
  if ("sessionId" in target && db === pool() && isUuid(target.sessionId))
    return readBySession(target.sessionId.toLowerCase());
  const statement =
    "sessionId" in target
      ? prepared(bySessions, [[target.sessionId]])
      : prepared(`select ${enrolmentJson} as enrolment from ${published} where e.id = $1`, [target.enrolmentId]);
  return (await db.query<Found>(statement)).rows[0];
}

export async function lockEnrolment(db: Queryable, id: string): Promise<void> {
  await db.query("select from ogive.enrolments where id = $1 for no key update", [id]);
}

/** With a copy from an earlier revision, as when another process took the steps between, only what changed is read. */
export async function readState(
  db: Queryable,
  enrolmentId: string,
  copy?: { revision: number; state: LearnerState },
): Promise<LearnerState> {
  const { rows } = await db.query<{ total: number; changed: Record<string, object> | null }>(
    prepared(
      `select count(*)::int as total, json_object_agg(key, value) filter (where revision > $2) as changed
       from ogive.state_records where enrolment_id = $1`,
      [enrolmentId, copy?.revision ?? -1],
    ),
  );
  const state: LearnerState = copy?.state ?? new Map<string, object>();
  for (const [key, value] of Object.entries(rows[0]?.changed ?? {})) state.set(key, value);
  // The copy has more only if a rebuild has dropped some.
  return copy && state.size !== rows[0]?.total ? readState(db, enrolmentId) : state;
}

/** What the engine needs of each event, and its session; in no order. */
export async function readEvents(db: Queryable, enrolmentId: string): Promise<StoredEvent[]> {
  const { rows } = await db.query<{ event: StoredEvent }>(
    `select json_strip_nulls(json_build_object(
       'at', ${milliseconds("at")}, 'itemId', item_id, 'topicId', topic_id, 'type', type, 'score', score,
       'timeSpentMs', time_spent_ms, 'fractionCompleted', fraction_completed, 'sessionId', session_id)) as event
     from ogive.events where enrolment_id = $1`,
    [enrolmentId],
  );
  return rows.map(({ event }) => event);
}
