/* Where a learner's data is, for export and erasure. A test checks this against the database's own foreign keys. */
import type { Queryable } from "@/lib/db/pool";

/** The tables that name a learner in a catalog, each with those whose rows go with its own by `enrolment_id`. */
export const learnerTables = {
  enrolments: ["events", "sessions", "state_records"],
  test_enrolments: ["attempts", "registrations"],
} as const;

/** With `e` for an enrolment and `c` for its catalog; $1 is the workspace and $2 the learner. */
export const IS_THEIRS = "c.id = e.catalog_id and c.workspace_id = $1 and e.user_id = $2";

export const ALL_ENROLMENTS = Object.keys(learnerTables)
  .map((table) => `select catalog_id, user_id, person_id, is_preview from ogive.${table}`)
  .join(" union all ");

/** The audit log names a person by the email address in $2: in brackets as the actor, or as a word of the detail. */
export const IS_ACTOR = "right(actor, length($2) + 2) = '(' || $2 || ')'";
export const IS_IN_AUDIT = `(${IS_ACTOR} or position(' ' || $2 || ' ' in detail || ' ') > 0)`;

export interface Account {
  id: string;
  name: string;
  email: string | null;
  subject: string | null;
  createdAt: Date;
  role: string | null;
  /** Whether they are a learner here and nothing anywhere else, so that the account is this workspace's business. */
  isOnlyHere: boolean;
}

/** The person with this id, if they have joined the workspace or come to one of its courses. A client's word is not enough. */
export async function accountOf(db: Queryable, workspaceId: string, userId: string): Promise<Account | undefined> {
  const { rows } = await db.query<Account>(
    `with ties as (
       select workspace_id, person_id, role::text from ogive.memberships where person_id::text = $2
       union all select c.workspace_id, e.person_id, null from (${ALL_ENROLMENTS}) e
         join ogive.catalogs c on c.id = e.catalog_id where e.user_id = $2 and e.person_id is not null
     )
     select p.id, name, email, subject, created_at as "createdAt", max(role) filter (where workspace_id = $1) as role,
       bool_and(workspace_id = $1 and coalesce(role, 'learner') = 'learner') as "isOnlyHere"
     from ties join ogive.people p on p.id = person_id group by p.id having bool_or(workspace_id = $1)`,
    [workspaceId, userId],
  );
  return rows[0];
}
