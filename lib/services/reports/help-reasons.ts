/* Why a learner needs help in one course. */
import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { PASS_SCORE } from "@/lib/engine/learning/events";
import type { Version } from "../catalogs/versions";
import { canBeWrong } from "./answer-tallies";
import { COURSE_LEARNERS, learnerColumns, whose, type Audience, type CourseLearner } from "./course-learners";

export type CourseReason =
  | { type: "recent_errors"; wrong: number; answers: number }
  | { type: "low_mark"; earned: number; possible: number }
  | { type: "stuck"; topics: string[] }
  | { type: "not_begun"; expected: "set_work" | "enrolled" | "invited" };

const RECENT_ANSWERS = 20;
const FEWEST_ANSWERS = 5;
const LOW_PERCENT = 40;

/** An adaptive test is made so that everyone gets about half of it wrong, so there it takes more to stand out. */
const TOO_MANY_WRONG = { usually: 0.6, inAdaptiveTests: 0.75 };

/** The last paper that they handed in, unless they have had a lesson since, or some of it waits for a marker. */
const LAST_PAPER = `select (a.marks->'earned')::float8 as earned, (a.marks->'possible')::float8 as possible
  from (select a.marks from ogive.test_enrolments t join ogive.attempts a on a.enrolment_id = t.id
    where t.catalog_id = $rowId and t.user_id = l."userId" and not t.is_preview
      and a.finished_at >= coalesce(e.last_event_at, '-infinity')
    order by a.finished_at desc limit 1) a
  where a.marks->'unmarked' is null and a.marks->>'passed' is distinct from 'true'
    and (a.marks->'possible')::float8 >= ${FEWEST_ANSWERS} and (a.marks->'percent')::float8 <= ${LOW_PERCENT}`;

/** A question that the teacher has dropped from a test counts against nobody. */
const RECENT = `select r.mark, a.finished_at is not null and a.marks is null as is_adaptive
  from (select mark, item_id, attempt_id from ogive.responses
    where catalog_id = $rowId and user_id = l."userId" and not is_preview and mark is not null and item_id <> all($ratings)
    order by answered_at desc limit ${RECENT_ANSWERS}) r
  left join ogive.attempts a on a.id = r.attempt_id
  where r.attempt_id is null or not exists (select from ogive.test_enrolments t join ogive.test_regradings g using (catalog_id, test_id)
    where t.id = a.enrolment_id and r.item_id = any(g.dropped))`;

const evidenceColumns = {
  ...learnerColumns,
  answers: z.int(),
  wrong: z.int(),
  adaptive: z.int(),
  /** Of their last paper, if its mark was low. */
  earned: z.number().nullable(),
  possible: z.number().nullable(),
  stuckTopicIds: z.array(z.string()),
  /** Set if they are expected, and have begun nothing. Staff who only looked in are not waited for. */
  isAwaited: z.boolean(),
};

type Evidence = z.output<z.ZodObject<typeof evidenceColumns>>;

const evidence = sql(
  `select * from (
     select l.*, recent.*, paper.*, coalesce(e.stuck_topic_ids, '{}') as "stuckTopicIds",
       case when recent.answers > 0 or e.event_count > 0 then false else
         not exists (select from ogive.responses where catalog_id = $rowId and user_id = l."userId" and not is_preview)
         and not exists (select from ogive.test_enrolments t join ogive.attempts a on a.enrolment_id = t.id
           where t.catalog_id = $rowId and t.user_id = l."userId" and not t.is_preview)
         and not exists (select from ogive.memberships m join ogive.catalogs c using (workspace_id)
           where c.id = $rowId and m.role <> 'learner' and m.person_id::text = l."userId" and not l."isSetWork")
         and (l."isSetWork" or e.id is not null or exists (select from ogive.test_enrolments
           where catalog_id = $rowId and user_id = l."userId" and not is_preview))
       end as "isAwaited"
     from ${COURSE_LEARNERS} l left join ogive.enrolments e on e.id = l."enrolmentId"
       left join lateral (${LAST_PAPER}) paper on true,
       lateral (select count(*)::int as answers, count(*) filter (where mark < ${PASS_SCORE})::int as wrong,
         count(*) filter (where is_adaptive)::int as adaptive from (${RECENT}) latest) recent
   ) found where 2 * wrong > answers or earned is not null or "stuckTopicIds" <> '{}' or "isAwaited"`,
  evidenceColumns,
);

/** An invitation opens every course, so it is those who have begun none, and are in no class, who are waited for. */
const invitedOnly = sql(
  `select p.id::text as "userId", p.name, p.email
   from ogive.catalogs c join ogive.memberships m using (workspace_id) join ogive.people p on p.id = m.person_id
   where c.id = $rowId and not c.is_public and c.link_salt is null and m.role = 'learner'
     and ($learners::text[] is null or p.id::text = any($learners))
     and p.id::text not in (
       select user_id from ogive.enrolments e join ogive.catalogs o on o.id = e.catalog_id where o.workspace_id = c.workspace_id
       union all select user_id from ogive.test_enrolments e join ogive.catalogs o on o.id = e.catalog_id where o.workspace_id = c.workspace_id
       union all select user_id from ogive.class_members e join ogive.classes k on k.id = e.class_id where k.workspace_id = c.workspace_id)`,
  { userId: z.string(), name: z.string(), email: z.string().nullable() },
);

function reasonsFrom(found: Evidence, { outline }: Version): CourseReason[] {
  const { answers, wrong, adaptive, earned, possible, stuckTopicIds, isAwaited, isSetWork } = found;
  if (isAwaited) return [{ type: "not_begun", expected: isSetWork ? "set_work" : "enrolled" }];
  const reasons: CourseReason[] = [];
  const tooMany = 2 * adaptive > answers ? TOO_MANY_WRONG.inAdaptiveTests : TOO_MANY_WRONG.usually;
  if (answers >= FEWEST_ANSWERS && wrong / answers >= tooMany) reasons.push({ type: "recent_errors", wrong, answers });
  else if (earned !== null && possible !== null) reasons.push({ type: "low_mark", earned, possible });
  const topics = stuckTopicIds.filter((id) => outline.has(id)).map((id) => outline.get(id)?.name || id);
  if (topics.length > 0) reasons.push({ type: "stuck", topics });
  return reasons;
}

export type LearnerWith<Reason> = Pick<CourseLearner, "userId" | "name" | "email" | "lastActiveAt"> & {
  reasons: Reason[];
};

/** In no order. It checks no rights. */
export async function findHelpReasons(audience: Audience, version: Version): Promise<LearnerWith<CourseReason>[]> {
  const ratings = version.catalog.items
    .filter((item) => item.scorable && !canBeWrong(item))
    .map(({ item_id }) => item_id);
  const found = (await evidence.all(prisma(), { ...whose(audience), ratings })).map((row) => {
    const { userId, name, email, lastActiveAt } = row;
    return { userId, name, email, lastActiveAt, reasons: reasonsFrom(row, version) };
  });
  const invited = (await invitedOnly.all(prisma(), whose(audience))).map((row): LearnerWith<CourseReason> => ({
    ...row,
    lastActiveAt: null,
    reasons: [{ type: "not_begun", expected: "invited" }],
  }));
  return [...found.filter(({ reasons }) => reasons.length > 0), ...invited];
}
