import type { Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";

const moveAttempts = sql(
  `with targets as (
     insert into ogive.test_enrolments as t (catalog_id, test_id, user_id, person_id, is_completed)
     select catalog_id, test_id, $personId::uuid::text, $personId, is_completed
     from ogive.test_enrolments where person_id = $guestId
     on conflict (catalog_id, test_id, user_id, is_preview)
       do update set is_completed = t.is_completed or excluded.is_completed, changed_at = now()
     returning id, catalog_id, test_id
   )
   update ogive.attempts a set enrolment_id = targets.id
   from ogive.test_enrolments g join targets using (catalog_id, test_id)
   where g.person_id = $guestId and a.enrolment_id = g.id`,
);

/** Gives a person a guest's attempts, which then count towards their limit. */
export async function mergeTestEnrolments(db: Transaction, guestId: string, personId: string): Promise<void> {
  await moveAttempts.run(db, { guestId, personId });
  await db.response.updateMany({
    where: { userId: guestId, attempt: { enrolment: { userId: personId } } },
    data: { userId: personId },
  });
}
