/* Who a course's learners are. Every list and count of them starts here, so that none leaves anybody out. */
import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { VisibleLearners } from "../accounts/visible-learners";
import { ASSIGNED_TABLES } from "../assignments/assigned";

/** A course's row, and those who may be seen in it. */
export interface Audience {
  rowId: string;
  learners: Pick<VisibleLearners, "ids">;
}

export const whose = ({ rowId, learners }: Audience) => ({ rowId, learners: learners.ids });

export const IS_VISIBLE = "($learners::text[] is null or user_id = any($learners))";

/** Those who have opened its lessons, taken or been enrolled in one of its tests, or been set work in it. */
const TIES = `select user_id, person_id, id as enrolment_id, null as name, last_event_at as active_at, null as test_id,
    false as is_set_work
  from ogive.enrolments where catalog_id = $rowId and not is_preview
  union all
  select user_id, person_id, null, null, coalesce(a.finished_at, a.started_at), case when a.id is not null then test_id end, false
  from ogive.test_enrolments t left join ogive.attempts a on a.enrolment_id = t.id where catalog_id = $rowId and not is_preview
  union all
  select m.user_id, m.person_id, null, m.name, null, null,
    coalesce(s.opens_at <= now(), true) and l.is_excused is not true and l.override_percent is null
  from ${ASSIGNED_TABLES} and s.catalog_id = $rowId and m.left_at is null and k.archived_at is null`;

/** A table with the columns of `CourseLearner`. It takes the parameters of `whose`. */
export const COURSE_LEARNERS = `(
  select user_id as "userId", coalesce(p.name, t.name, user_id) as name, p.email, enrolment_id as "enrolmentId",
    active_at as "lastActiveAt", tests, is_set_work as "isSetWork"
  from (select user_id, max(person_id::text)::uuid as person_id, max(enrolment_id::text)::uuid as enrolment_id,
      max(name) as name, max(active_at) as active_at, count(test_id)::int as tests, bool_or(is_set_work) as is_set_work
    from (${TIES}) ties where ${IS_VISIBLE} group by user_id) t
  left join ogive.people p on p.id = t.person_id)`;

export const learnerColumns = {
  /** The `user_id` of the APIs. */
  userId: z.string(),
  /** For a learner whom only an API client knows, the id. */
  name: z.string(),
  email: z.string().nullable(),
  /** Null until they have come to its lessons. */
  enrolmentId: z.string().nullable(),
  lastActiveAt: z.date().nullable(),
  /** How many attempts they have begun at its tests. */
  tests: z.int(),
  /** Whether a class of theirs has work in it that has opened, and from which they are not excused. */
  isSetWork: z.boolean(),
};

export type CourseLearner = z.output<z.ZodObject<typeof learnerColumns>>;

const everyone = sql(
  `select * from ${COURSE_LEARNERS} l order by "lastActiveAt" desc nulls last, name, "userId"`,
  learnerColumns,
);
const counted = sql(`select count(distinct user_id)::int as count from (${TIES}) ties where ${IS_VISIBLE}`, {
  count: z.int(),
});

/** The most recently active first. Like all in this file, it checks no rights. */
export const listCourseLearners = (audience: Audience): Promise<CourseLearner[]> =>
  everyone.all(prisma(), whose(audience));

export const countCourseLearners = async (audience: Audience): Promise<number> =>
  (await counted.one(prisma(), whose(audience))).count;
