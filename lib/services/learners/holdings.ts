/* Where a learner's data is, for export and erasure. A test checks this against the database's own foreign keys. */
import { z } from "zod";
import type { Db } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { BUILT_IN_ISSUER } from "../accounts/sign-in/built-in";

/** The tables that name a learner in a catalog, each with those whose rows go with its own by `enrolment_id`. */
export const learnerTables = {
  enrolments: ["events", "sessions", "state_records"],
  test_enrolments: ["attempts", "registrations"],
  responses: [],
} as const;

/** The tables that name a learner in a class, each with a condition for a learner's rows `e`. */
export const classTables = {
  class_members:
    "e.user_id = $userId and e.class_id in (select id from ogive.classes where workspace_id = $workspaceId)",
  assignment_learners: `e.user_id = $userId and e.assignment_id in (
    select s.id from ogive.assignments s join ogive.classes k on k.id = s.class_id where workspace_id = $workspaceId)`,
};

/** With `e` for a row of one of those tables, and `c` for its catalog. */
export const IS_THEIRS = "c.id = e.catalog_id and c.workspace_id = $workspaceId and e.user_id = $userId";

export const ALL_ENROLMENTS = `select catalog_id, user_id, person_id, is_preview from ogive.enrolments
  union all select catalog_id, user_id, person_id, is_preview from ogive.test_enrolments`;

/** The audit log names a person by their email address: in brackets as the actor, or as a word of the detail. */
export const IS_ACTOR = "right(actor, length($email) + 2) = '(' || $email || ')'";
export const IS_IN_AUDIT = `(${IS_ACTOR} or position(' ' || $email || ' ' in detail || ' ') > 0)`;

/** Or, in what was done to a class, by `learnerInAudit`. */
export const IS_MENTIONED = "position('” ' || $mark in actor || ' ' || detail) > 0";

const findAccount = sql(
  `with ties as (
     select workspace_id, person_id, role::text from ogive.memberships where person_id::text = $userId
     union all select c.workspace_id, e.person_id, null from (${ALL_ENROLMENTS}) e
       join ogive.catalogs c on c.id = e.catalog_id where e.user_id = $userId and e.person_id is not null
     union all select k.workspace_id, m.person_id, null from ogive.class_members m
       join ogive.classes k on k.id = m.class_id where m.user_id = $userId and m.person_id is not null
   )
   select p.id, name, email, created_at as "createdAt", max(role) filter (where workspace_id = $workspaceId) as role,
     array(select subject from ogive.identities where person_id = p.id and issuer = '${BUILT_IN_ISSUER}') as "authUserIds",
     bool_and(workspace_id = $workspaceId and coalesce(role, 'learner') = 'learner') as "isOnlyHere"
   from ties join ogive.people p on p.id = person_id group by p.id having bool_or(workspace_id = $workspaceId)`,
  {
    id: z.string(),
    name: z.string(),
    email: z.string().nullable(),
    createdAt: z.date(),
    role: z.string().nullable(),
    /** Their rows of the built-in sign-in. */
    authUserIds: z.array(z.string()),
    /** Whether they are a learner here and nothing anywhere else, so that the account is this workspace's business. */
    isOnlyHere: z.boolean(),
  },
);

/** The person with this id, if they have joined the workspace or come to one of its courses. A client's word is not enough. */
export const accountOf = (db: Db, workspaceId: string, userId: string) =>
  findAccount.first(db, { workspaceId, userId });
