import type { Queryable } from "@/lib/db/pool";
import { mergeTestEnrolments } from "../testing/merge-enrolments";

/** Moves one enrolment's events and sessions into another, whose state is then rebuilt at its next use. */
async function mergeEnrolment(db: Queryable, from: string, into: string): Promise<void> {
  await db.query(
    `update ogive.events g set enrolment_id = $2 where enrolment_id = $1
     and not exists (select from ogive.events where enrolment_id = $2 and at = g.at and item_id = g.item_id)`,
    [from, into],
  );
  // The session that the guest has open is the one that they are in the middle of.
  await db.query(
    `update ogive.sessions s set ended_at = now() where enrolment_id = $2 and ended_at is null and player is not null
     and exists (select from ogive.sessions
       where enrolment_id = $1 and ended_at is null and mode = s.mode and filter = s.filter)`,
    [from, into],
  );
  await db.query("update ogive.sessions set enrolment_id = $2 where enrolment_id = $1", [from, into]);
  await db.query(
    `update ogive.enrolments e set revision = e.revision + 1, basis = '', changed_at = now(),
       event_count = (select count(*) from ogive.events where enrolment_id = $2),
       exam_at = coalesce(g.exam_at, e.exam_at), last_event_at = greatest(e.last_event_at, g.last_event_at),
       last_event_item_id = coalesce(e.last_event_item_id, g.last_event_item_id),
       completed_topic_ids = array(select distinct unnest(e.completed_topic_ids || g.completed_topic_ids))
     from ogive.enrolments g where g.id = $1 and e.id = $2`,
    [from, into],
  );
}

/** Gives a person all that a guest has done, and removes the guest. `db` is in a transaction. */
export async function mergeGuest(db: Queryable, guestId: string, personId: string): Promise<void> {
  const guest = await db.query("select from ogive.people where id = $1 and subject is null for update", [guestId]);
  if (guest.rowCount === 0) return;
  await db.query("select from ogive.enrolments where person_id = $1 for update", [guestId]);
  const { rows } = await db.query<{ source: string; target: string }>(
    `with targets as (
         insert into ogive.enrolments (catalog_id, user_id, person_id)
         select catalog_id, $2::uuid::text, $2 from ogive.enrolments where person_id = $1
         on conflict (catalog_id, user_id, is_preview) do update set person_id = excluded.person_id
         returning id, catalog_id
       )
       select g.id as source, t.id as target from targets t join ogive.enrolments g using (catalog_id)
       where g.person_id = $1`,
    [guestId, personId],
  );
  for (const { source, target } of rows) await mergeEnrolment(db, source, target);
  await mergeTestEnrolments(db, guestId, personId);
  await db.query("delete from ogive.people where id = $1", [guestId]);
}
