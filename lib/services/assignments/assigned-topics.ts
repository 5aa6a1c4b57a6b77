import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { ASSIGNED_TABLES } from "./assigned";

const findTopics = sql(
  `select distinct unnest(s.topic_ids) as id from ${ASSIGNED_TABLES}
   and m.user_id = $userId and m.left_at is null and s.catalog_id = $catalogRowId and coalesce(s.opens_at <= now(), true)`,
  { id: z.string() },
);

/** The topics of a course that have been set for a learner. They are open to them, whatever they have yet to master. */
export async function assignedTopics(catalogRowId: string, userId: string): Promise<Set<string>> {
  return new Set((await findTopics.all(prisma(), { catalogRowId, userId })).map(({ id }) => id));
}
