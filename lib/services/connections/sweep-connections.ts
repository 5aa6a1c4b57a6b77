import { pool } from "@/lib/db/pool";

/** A token with no learner goes after a day without use, one with a guest after 90 days, and an approved one after a year. */
export async function sweepConnections(): Promise<void> {
  await pool().query(
    `delete from ogive.connection_tokens t using ogive.connections c where c.id = t.connection_id and (
       t.expires_at < now() or coalesce(t.last_used_at, t.created_at) < now() - case
         when c.approved_at is not null then interval '365 days'
         when c.person_id is not null then interval '90 days'
         else interval '1 day' end)`,
  );
  await pool().query(
    `with ended as (
       delete from ogive.connections c where not exists (select from ogive.connection_tokens where connection_id = c.id)
       returning person_id, approved_at
     )
     delete from ogive.people where subject is null and id in (select person_id from ended where approved_at is null)`,
  );
}
