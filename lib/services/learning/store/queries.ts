/* The reads of the answer path. A step usually makes only the first. */
import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { isInTransaction, type Db, type Transaction } from "@/lib/db/prisma";
import { milliseconds, sql, storedObject } from "@/lib/db/sql";
import type { LearnerState } from "@/lib/engine/learning/learner-model";
import { isUuid } from "../../tokens";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";

export type Target = { enrolmentId: string } | { sessionId: string };

const ENROLMENT = `json_build_object(
  'id', e.id, 'catalogRowId', c.id, 'workspaceId', c.workspace_id, 'catalogId', c.external_id, 'isPublic', c.is_public,
  'versionId', c.current_version_id, 'userId', e.user_id, 'isPreview', e.is_preview, 'revision', e.revision,
  'fitId', (select id from ogive.model_fits where catalog_id = c.id and is_current),
  'stuckTopicIds', e.stuck_topic_ids, 'examAt', ${milliseconds("e.exam_at")},
  'basis', e.basis, 'eventCount', e.event_count, 'completedTopicIds', e.completed_topic_ids,
  'lastEvent', case when e.last_event_at is not null
    then json_build_object('at', ${milliseconds("e.last_event_at")}, 'itemId', e.last_event_item_id) end)`;

const SESSION = `json_build_object(
  'id', s.id, 'mode', s.mode, 'filter', s.filter, 'stop', s.stop_rules, 'trail', s.trail, 'player', s.player,
  'startedAt', ${milliseconds("s.started_at")}, 'ended', s.ended_at is not null)`;

const PUBLISHED =
  "ogive.enrolments e join ogive.catalogs c on c.id = e.catalog_id and c.current_version_id is not null";

const BY_SESSIONS = `select s.id as key, ${ENROLMENT} as enrolment, ${SESSION} as session
  from ${PUBLISHED} join ogive.sessions s on s.enrolment_id = e.id where s.id = ${anyKey("uuid")}`;

const enrolment = storedObject<EnrolmentRow>();
const session = storedObject<SessionRow>();

const bySessionTogether = batched(BY_SESSIONS, { enrolment, session });
const bySessionAlone = sql(BY_SESSIONS, { enrolment, session }, { isPrepared: true });
const byEnrolment = sql(
  `select ${ENROLMENT} as enrolment from ${PUBLISHED} where e.id = $enrolmentId`,
  { enrolment },
  { isPrepared: true },
);

export async function readTarget(
  db: Db,
  target: Target,
): Promise<{ enrolment: EnrolmentRow; session?: SessionRow } | undefined> {
  if ("enrolmentId" in target) return byEnrolment.first(db, target);
  const sessionId = target.sessionId.toLowerCase();
  if (!isUuid(sessionId)) return undefined;
  return isInTransaction(db) ? bySessionAlone.first(db, { keys: [sessionId] }) : bySessionTogether(sessionId);
}

const lockRow = sql("select from ogive.enrolments where id = $id for no key update");

export async function lockEnrolment(db: Transaction, id: string): Promise<void> {
  await lockRow.run(db, { id });
}

const recordsSince = sql(
  `select count(*)::int as total, json_object_agg(key, value) filter (where revision > $revision) as changed
   from ogive.state_records where enrolment_id = $enrolmentId`,
  { total: z.int(), changed: storedObject<Record<string, object>>().nullable() },
  { isPrepared: true },
);

/** With a copy from an earlier revision, as when another process took the steps between, only what changed is read. */
export async function readState(
  db: Db,
  enrolmentId: string,
  copy?: { revision: number; state: LearnerState },
): Promise<LearnerState> {
  const { total, changed } = await recordsSince.one(db, { enrolmentId, revision: copy?.revision ?? -1 });
  const state: LearnerState = copy?.state ?? new Map<string, object>();
  for (const [key, value] of Object.entries(changed ?? {})) state.set(key, value);
  // The copy has more only if a rebuild has dropped some.
  return copy && state.size !== total ? readState(db, enrolmentId) : state;
}

const eventsOf = sql(
  `select json_strip_nulls(json_build_object(
     'at', ${milliseconds("at")}, 'itemId', item_id, 'topicId', topic_id, 'type', type, 'score', score,
     'timeSpentMs', time_spent_ms, 'fractionCompleted', fraction_completed, 'sessionId', session_id)) as event
   from ogive.events where enrolment_id = $enrolmentId`,
  { event: storedObject<StoredEvent>() },
);

/** What the engine needs of each event, and its session; in no order. */
export async function readEvents(db: Db, enrolmentId: string): Promise<StoredEvent[]> {
  return (await eventsOf.all(db, { enrolmentId })).map(({ event }) => event);
}
