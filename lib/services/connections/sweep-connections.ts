import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";

const deleteUnusedTokens = sql(
  `delete from ogive.connection_tokens t using ogive.connections c where c.id = t.connection_id and (
     t.expires_at < now() or coalesce(t.last_used_at, t.created_at) < now() - case
       when c.approved_at is not null then interval '365 days'
       when c.person_id is not null then interval '90 days'
       else interval '1 day' end)`,
);

/** An app's own guest, who has no identity, goes with it. */
const deleteEndedConnections = sql(
  `with ended as (
     delete from ogive.connections c where not exists (select from ogive.connection_tokens where connection_id = c.id)
     returning person_id, approved_at
   )
   delete from ogive.people p where id in (select person_id from ended where approved_at is null)
     and not exists (select from ogive.identities where person_id = p.id)`,
);

/** A token with no learner goes after a day without use, one with a guest after 90 days, and an approved one after a year. */
export async function sweepConnections(): Promise<void> {
  await deleteUnusedTokens.run(prisma());
  await deleteEndedConnections.run(prisma());
}
