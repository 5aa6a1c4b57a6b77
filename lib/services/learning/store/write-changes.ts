/* The one write of a step. */
import { z } from "zod";
import { inBatches } from "@/lib/db/batched";
import { isOutage } from "@/lib/db/outage";
import { isInTransaction, prisma, type Db } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import {
  REPLACE_RESPONSE,
  RESPONSE_COLUMNS,
  RESPONSE_FIELDS,
  RESPONSE_VALUES,
  type StoredResponse,
} from "../../responses/response";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";

export interface Changes {
  /** With the revision that was read. */
  enrolment: EnrolmentRow;
  events: readonly StoredEvent[];
  records: Record<string, object | undefined>;
  /** Whether `records` is the whole state, so that any other stored record is to go. Events may then overwrite others. */
  replacesState: boolean;
  /** Whether the enrolment's completed topics are as they were read. A long list is slow to write again. */
  keepsCompleted?: boolean;
  session?: SessionRow;
}

/**
 * It passes over a row that is locked, so one learner holds up no other and two batches cannot deadlock. The limit
 * only tells the planner that the rows are few.
 */
const WRITE = `
  with given as (
    select c.*, held.* from (
      select * from jsonb_to_recordset($changes) as c(id uuid, revision int, basis text, "eventCount" int,
        "lastAt" timestamptz, "lastItemId" text, completed text[], stuck text[], events jsonb, responses jsonb,
        records jsonb, "sessionId" uuid, trail jsonb, player jsonb, ended boolean)
      limit (select $count::int)
    ) c, lateral (
      select catalog_id, user_id, is_preview from ogive.enrolments
      where id = c.id and revision = c.revision for no key update skip locked
    ) held
  ), enrolments as (
    update ogive.enrolments e set revision = c.revision + 1, basis = c.basis, event_count = c."eventCount",
      last_event_at = c."lastAt", last_event_item_id = c."lastItemId", stuck_topic_ids = c.stuck,
      completed_topic_ids = coalesce(c.completed, completed_topic_ids),
      completed_at = case when c.completed is null then completed_at else completed_at || (
        select coalesce(jsonb_object_agg(topic, coalesce((
          select max(x.at) from jsonb_to_recordset(c.events) as x(at timestamptz, "topicId" text) where x."topicId" = topic
        ), c."lastAt")), '{}')
        from unnest(c.completed[cardinality(completed_topic_ids) + 1:]) topic) end,
      changed_at = case when completed_topic_ids <> c.completed then now() else changed_at end
    from given c where e.id = c.id
  ), events as (
    insert into ogive.events as old (enrolment_id, at, item_id, topic_id, type, score, time_spent_ms,
      fraction_completed, is_offline, session_id, reason, predicted)
    select c.id, x.at, x."itemId", x."topicId", x.type, x.score, x."timeSpentMs", x."fractionCompleted",
      coalesce(x."isOffline", false), x."sessionId", x.reason, x.predicted
    from given c, jsonb_to_recordset(c.events) as x(at timestamptz, "itemId" text, "topicId" text, type ogive.event_type,
      score float8, "timeSpentMs" float8, "fractionCompleted" float8, "isOffline" boolean, "sessionId" uuid,
      reason text, predicted float8)
    on conflict (enrolment_id, at, item_id) do update set topic_id = excluded.topic_id, type = excluded.type,
      score = excluded.score, time_spent_ms = excluded.time_spent_ms, fraction_completed = excluded.fraction_completed,
      is_offline = excluded.is_offline, session_id = coalesce(excluded.session_id, old.session_id),
      reason = excluded.reason, predicted = excluded.predicted
  ), records as (
    insert into ogive.state_records (enrolment_id, key, value, revision)
    select c.id, r.key, r.value, c.revision + 1 from given c, jsonb_each(c.records) r
    on conflict (enrolment_id, key) do update set value = excluded.value, revision = excluded.revision
    where state_records.value <> excluded.value
  ), sessions as (
    update ogive.sessions s set trail = c.trail, player = c.player,
      ended_at = case when c.ended then coalesce(ended_at, now()) end
    from given c where s.id = c."sessionId"
  )`;

const INSERT_RESPONSES = `insert into ogive.responses (enrolment_id, catalog_id, user_id, is_preview, ${RESPONSE_COLUMNS})
  select c.id, c.catalog_id, c.user_id, c.is_preview, ${RESPONSE_VALUES}
  from given c, jsonb_to_recordset(c.responses) as x(${RESPONSE_FIELDS})`;

const written = { id: z.string() };

/** Its events are later than all before, so their responses are new. */
const adding = sql(`${WRITE}, responses as (${INSERT_RESPONSES}) select id from given`, written, { isPrepared: true });

const replacing = sql(
  `${WRITE}, responses as (
     ${INSERT_RESPONSES}
     on conflict (enrolment_id, answered_at, item_id) where enrolment_id is not null do update set ${REPLACE_RESPONSE}
   ), no_longer_answers as (
     delete from ogive.responses r
     using given c, jsonb_to_recordset(c.events) as x(at timestamptz, "itemId" text, type text)
     where x.type = 'view_theory' and r.enrolment_id = c.id and r.answered_at = x.at and r.item_id = x."itemId"
   ), dropped_records as (
     delete from ogive.state_records r using given c where r.enrolment_id = c.id and not c.records ? r.key
   )
   select id from given`,
  written,
  { isPrepared: true },
);

/** Reading a card is no answer, and a test's answers have their rows under its attempt. */
function responseOf(event: StoredEvent): StoredResponse | [] {
  const { type, itemId, at, timeSpentMs, score, response, isFromTest } = event;
  if (type === "view_theory" || isFromTest) return [];
  return (
    response ?? { itemId, outcome: type === "skip" ? "skipped" : "answered", answeredAt: at, timeSpentMs, mark: score }
  );
}

function toJson({ enrolment, events, records, keepsCompleted, session }: Changes) {
  return {
    id: enrolment.id,
    revision: enrolment.revision,
    basis: enrolment.basis,
    eventCount: enrolment.eventCount,
    completed: keepsCompleted ? undefined : enrolment.completedTopicIds,
    stuck: enrolment.stuckTopicIds,
    lastAt: enrolment.lastEvent && new Date(enrolment.lastEvent.at),
    lastItemId: enrolment.lastEvent?.itemId,
    records,
    events: events.map((event) => ({ ...event, at: new Date(event.at), response: undefined })),
    responses: events.flatMap(responseOf),
    sessionId: session?.id,
    trail: session?.trail,
    player: session?.player,
    ended: session?.ended,
  };
}

/** The ids of the enrolments that were written. No two of `all` may be for one. */
async function write(db: Db, statement: typeof adding, all: readonly Changes[]): Promise<Set<string>> {
  const rows = await statement.all(db, { changes: JSON.stringify(all.map(toJson)), count: all.length });
  return new Set(rows.map(({ id }) => id));
}

const writeTogether = inBatches<Changes, boolean>("step-writes", async (all) => {
  const chosen = new Map(all.toReversed().map((changes) => [changes.enrolment.id, changes]));
  try {
    const ids = await write(prisma(), adding, [...chosen.values()]);
    return all.map((changes) => chosen.get(changes.enrolment.id) === changes && ids.has(changes.enrolment.id));
  } catch (error) {
    if (isOutage(error)) throw error;
    // Each will try again alone, and only the one at fault will fail.
    return [];
  }
});

/** More than this are no step but an upload, which others should not wait for. */
const MOST_EVENTS_TOGETHER = 10;

/**
 * Writes events, responses, state and session in one commit, which outside a transaction it may share with other learners'
 * steps. Or it writes nothing and gives false, as when the enrolment has changed since it was read: the caller is then to lock
 * it and try again.
 */
export async function writeChanges(db: Db, changes: Changes): Promise<boolean> {
  if (!isInTransaction(db) && !changes.replacesState && changes.events.length <= MOST_EVENTS_TOGETHER)
    return (await writeTogether(changes)) ?? false;
  return (await write(db, changes.replacesState ? replacing : adding, [changes])).size > 0;
}
