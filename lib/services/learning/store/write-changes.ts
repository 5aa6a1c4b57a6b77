/* The one write of a step. */
import { inBatches } from "@/lib/db/batched";
import { isOutage } from "@/lib/db/outage";
import { pool, prepared, type Queryable } from "@/lib/db/pool";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";

export interface Changes {
  /** With the revision that was read. */
  enrolment: EnrolmentRow;
  events: readonly StoredEvent[];
  records: Record<string, object | undefined>;
  /** Whether `records` is the whole state, so that any other stored record is to go. */
  replacesState: boolean;
  /** Whether the enrolment's completed topics are as they were read. A long list is slow to write again. */
  keepsCompleted?: boolean;
  session?: SessionRow;
}

/**
 * It passes over a row that is locked, so one learner holds up no other and two batches cannot deadlock. The limit
 * only tells the planner that the rows are few.
 */
const statement = (replacesState: boolean) => `
  with given as (
    select c.* from (
      select * from jsonb_to_recordset($1) as c(id uuid, revision int, basis text, "eventCount" int, "lastAt" timestamptz,
        "lastItemId" text, completed text[], stuck text[], events jsonb, records jsonb, "sessionId" uuid, trail jsonb,
        player jsonb, ended boolean)
      limit (select $2::int)
    ) c, lateral (select from ogive.enrolments where id = c.id and revision = c.revision for no key update skip locked) held
  ), enrolments as (
    update ogive.enrolments e set revision = c.revision + 1, basis = c.basis, event_count = c."eventCount",
      last_event_at = c."lastAt", last_event_item_id = c."lastItemId", stuck_topic_ids = c.stuck,
      completed_topic_ids = coalesce(c.completed, completed_topic_ids),
      changed_at = case when completed_topic_ids <> c.completed then now() else changed_at end
    from given c where e.id = c.id
  ), events as (
    insert into ogive.events as old (enrolment_id, at, item_id, topic_id, type, score, time_spent_ms,
      fraction_completed, is_offline, session_id, reason, answer, predicted)
    select c.id, x.at, x."itemId", x."topicId", x.type, x.score, x."timeSpentMs", x."fractionCompleted",
      coalesce(x."isOffline", false), x."sessionId", x.reason, x.answer, x.predicted
    from given c, jsonb_to_recordset(c.events) as x(at timestamptz, "itemId" text, "topicId" text, type ogive.event_type,
      score float8, "timeSpentMs" float8, "fractionCompleted" float8, "isOffline" boolean, "sessionId" uuid,
      reason text, answer jsonb, predicted float8)
    on conflict (enrolment_id, at, item_id) do update set topic_id = excluded.topic_id, type = excluded.type,
      score = excluded.score, time_spent_ms = excluded.time_spent_ms, fraction_completed = excluded.fraction_completed,
      is_offline = excluded.is_offline, session_id = coalesce(excluded.session_id, old.session_id),
      reason = excluded.reason, answer = excluded.answer, predicted = excluded.predicted
  ), records as (
    insert into ogive.state_records (enrolment_id, key, value, revision)
    select c.id, r.key, r.value, c.revision + 1 from given c, jsonb_each(c.records) r
    on conflict (enrolment_id, key) do update set value = excluded.value, revision = excluded.revision
    where state_records.value <> excluded.value
  ), sessions as (
    update ogive.sessions s set trail = c.trail, player = c.player,
      ended_at = case when c.ended then coalesce(ended_at, now()) end
    from given c where s.id = c."sessionId"
  ) ${replacesState ? dropOthers : ""}
  select id from given`;

const dropOthers = `, dropped as (
  delete from ogive.state_records r using given c where r.enrolment_id = c.id and not c.records ? r.key)`;

const [adding, replacing] = [statement(false), statement(true)];

function toJson({ enrolment, events, records, keepsCompleted, session }: Changes) {
  const { id, revision, basis, eventCount, lastEvent, stuckTopicIds: stuck } = enrolment;
  const completed = keepsCompleted ? undefined : enrolment.completedTopicIds;
  return {
    ...{ id, revision, basis, eventCount, completed, stuck, records },
    ...{ lastAt: lastEvent && new Date(lastEvent.at), lastItemId: lastEvent?.itemId },
    events: events.map((event) => ({ ...event, at: new Date(event.at) })),
    ...{ sessionId: session?.id, trail: session?.trail, player: session?.player, ended: session?.ended },
  };
}

/** The ids of the enrolments that were written. No two of `all` may be for one. */
async function write(db: Queryable, text: string, all: readonly Changes[]): Promise<Set<string>> {
  const { rows } = await db.query<{ id: string }>(prepared(text, [JSON.stringify(all.map(toJson)), all.length]));
  return new Set(rows.map(({ id }) => id));
}

const writeTogether = inBatches<Changes, boolean>("step-writes", async (all) => {
  const chosen = new Map(all.toReversed().map((changes) => [changes.enrolment.id, changes]));
  try {
    const written = await write(pool(), adding, [...chosen.values()]);
    return all.map((changes) => chosen.get(changes.enrolment.id) === changes && written.has(changes.enrolment.id));
  } catch (error) {
    if (isOutage(error)) throw error;
    // Each will try again alone, and only the one at fault will fail.
    return [];
  }
});

/** More than this are no step but an upload, which others should not wait for. */
const MOST_EVENTS_TOGETHER = 10;

/**
 * Writes events, state and session in one commit, which on the pool it may share with other learners' steps. Or it writes
 * nothing and gives false, as when the enrolment has changed since it was read: the caller is then to lock it and try again.
 */
export async function writeChanges(db: Queryable, changes: Changes): Promise<boolean> {
  if (db === pool() && !changes.replacesState && changes.events.length <= MOST_EVENTS_TOGETHER)
    return (await writeTogether(changes)) ?? false;
  return (await write(db, changes.replacesState ? replacing : adding, [changes])).size > 0;
}
