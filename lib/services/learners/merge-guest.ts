import { z } from "zod";
import type { Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { lockGuest } from "../accounts/people";
import { mergeTestEnrolments } from "../testing/merge-enrolments";

const lockEnrolments = sql("select from ogive.enrolments where person_id = $guestId for update");

const pairEnrolments = sql(
  `with targets as (
     insert into ogive.enrolments (catalog_id, user_id, person_id)
     select catalog_id, $personId::uuid::text, $personId from ogive.enrolments where person_id = $guestId
     on conflict (catalog_id, user_id, is_preview) do update set person_id = excluded.person_id
     returning id, catalog_id
   )
   select g.id as source, t.id as target from targets t join ogive.enrolments g using (catalog_id)
   where g.person_id = $guestId`,
  { source: z.string(), target: z.string() },
);

const moveResponses = sql(
  `update ogive.responses g set enrolment_id = $target, user_id = $personId where enrolment_id = $source
   and not exists (select from ogive.events where enrolment_id = $target and at = g.answered_at and item_id = g.item_id)`,
);

const moveEvents = sql(
  `update ogive.events g set enrolment_id = $target where enrolment_id = $source
   and not exists (select from ogive.events where enrolment_id = $target and at = g.at and item_id = g.item_id)`,
);

/** The session that the guest has open is the one that they are in the middle of. */
const endTwinSessions = sql(
  `update ogive.sessions s set ended_at = now() where enrolment_id = $target and ended_at is null and player is not null
   and exists (select from ogive.sessions
     where enrolment_id = $source and ended_at is null and mode = s.mode and filter = s.filter)`,
);

const moveSessions = sql("update ogive.sessions set enrolment_id = $target where enrolment_id = $source");

/** With no basis, its state is rebuilt at its next use. */
const combineEnrolments = sql(
  `update ogive.enrolments e set revision = e.revision + 1, basis = '', changed_at = now(),
     event_count = (select count(*) from ogive.events where enrolment_id = $target),
     exam_at = coalesce(g.exam_at, e.exam_at), last_event_at = greatest(e.last_event_at, g.last_event_at),
     last_event_item_id = coalesce(e.last_event_item_id, g.last_event_item_id),
     completed_at = g.completed_at || e.completed_at,
     completed_topic_ids = array(select distinct unnest(e.completed_topic_ids || g.completed_topic_ids))
   from ogive.enrolments g where g.id = $source and e.id = $target`,
);

/** Gives a person all that a guest has done, and removes the guest. */
export async function mergeGuest(db: Transaction, guestId: string, personId: string): Promise<void> {
  if (!(await lockGuest(db, guestId))) return;
  await lockEnrolments.run(db, { guestId });
  for (const { source, target } of await pairEnrolments.all(db, { guestId, personId })) {
    for (const statement of [moveResponses, moveEvents, endTwinSessions, moveSessions, combineEnrolments])
      await statement.run(db, { source, target, personId });
  }
  await mergeTestEnrolments(db, guestId, personId);
  await db.person.delete({ where: { id: guestId } });
}
