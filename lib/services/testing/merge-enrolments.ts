import type { Queryable } from "@/lib/db/pool";

/** Gives a person a guest's attempts, which then count towards their limit. `db` is in a transaction. */
export async function mergeTestEnrolments(db: Queryable, guestId: string, personId: string): Promise<void> {
  await db.query(
    `with targets as (
       insert into ogive.test_enrolments as t (catalog_id, test_id, user_id, person_id, is_completed)
       select catalog_id, test_id, $2::uuid::text, $2, is_completed from ogive.test_enrolments where person_id = $1
       on conflict (catalog_id, test_id, user_id, is_preview)
         do update set is_completed = t.is_completed or excluded.is_completed, changed_at = now()
       returning id, catalog_id, test_id
     )
     update ogive.attempts a set enrolment_id = targets.id
     from ogive.test_enrolments g join targets using (catalog_id, test_id) where g.person_id = $1 and a.enrolment_id = g.id`,
    [guestId, personId],
  );
}
