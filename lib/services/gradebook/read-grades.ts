/* Some learners' grades for some assignments, in two statements however many there are. */
import { z } from "zod";
import type { Marks } from "@/lib/catalog/tests/marks";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, milliseconds, sql, storedObject } from "@/lib/db/sql";
import { loadVersion } from "../catalogs/versions";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { isSetFor, type Assignment, type Stay } from "./find-assignment";
import { gradeOf, type Grade, type GradedAttempt } from "./grade";

/** An attempt's whole result is read only where it has no marks. */
const attemptsAt = sql(
  `select e.catalog_id as "catalogRowId", e.test_id as "testId", e.user_id as "userId", a.id, a.marks,
     a.assignment_ids as "assignmentIds",
     ${milliseconds("a.started_at")} as "startedAt", ${milliseconds("a.finished_at")} as "finishedAt",
     case when a.marks is null then (
       select jsonb_strip_nulls(jsonb_build_object('theta', s->'theta', 'level', s->'classification'->'label'))
       from jsonb_path_query_first(a.result, '$.scales[0]') s where s is not null and coalesce(s->>'flag', '') not in ('no_answers', 'incomplete')
     ) end as estimate
   from unnest($catalogRowIds::uuid[], $testIds::text[]) as t (catalog_id, test_id)
     join ogive.test_enrolments e using (catalog_id, test_id) join ogive.attempts a on a.enrolment_id = e.id
   where e.user_id = any($userIds) and not e.is_preview`,
  {
    catalogRowId: z.string(),
    testId: z.string(),
    userId: z.string(),
    id: z.string(),
    assignmentIds: z.array(z.string()),
    startedAt: z.number(),
    finishedAt: absentIfNull(z.number()),
    marks: absentIfNull(storedObject<Marks>()),
    estimate: absentIfNull(z.object({ theta: z.number(), level: z.string().optional() })),
  },
);

const topicWorkIn = sql(
  `select catalog_id as "catalogRowId", user_id as "userId", completed_at as "masteredAt",
     (select coalesce(jsonb_object_agg(s.id, ${milliseconds("first.at")}), '{}')
      from ogive.assignments s, lateral (
        select at from ogive.events
        where enrolment_id = e.id and at >= coalesce(s.counts_from, '-infinity') and topic_id = any(s.topic_ids)
        order by at limit 1
      ) first
      where s.id = any($rowIds) and s.catalog_id = e.catalog_id) as "begunAt"
   from ogive.enrolments e where catalog_id = any($catalogRowIds) and user_id = any($userIds) and not is_preview`,
  {
    catalogRowId: z.string(),
    userId: z.string(),
    masteredAt: z.record(z.string(), z.string()),
    /** By assignment. */
    begunAt: z.record(z.string(), z.number()),
  },
);

/** A row's id and a test's hold no space, so a learner's, which may, comes last. */
const keyOf = (catalogRowId: string, testId: string | null, userId: string) =>
  `${catalogRowId} ${testId ?? ""} ${userId}`;

async function readAttempts(assignments: readonly Assignment[], userIds: readonly string[]) {
  const tests = [...new Map(assignments.map((one) => [keyOf(one.catalogRowId, one.testId, ""), one])).values()];
  const catalogRowIds = tests.map(({ catalogRowId }) => catalogRowId);
  for (const catalogRowId of new Set(catalogRowIds)) await closeOverdueAttempts({ catalogRowId });
  const byLearner = new Map<string, GradedAttempt[]>();
  const rows = await attemptsAt.all(prisma(), { catalogRowIds, testIds: tests.map(({ testId }) => testId), userIds });
  for (const { catalogRowId, testId, userId, ...attempt } of rows) {
    const key = keyOf(catalogRowId, testId, userId);
    byLearner.set(key, [...(byLearner.get(key) ?? []), attempt]);
  }
  return byLearner;
}

async function readTopicWork(assignments: readonly Assignment[], userIds: readonly string[]) {
  const catalogRowIds = [...new Set(assignments.map(({ catalogRowId }) => catalogRowId))];
  const rowIds = assignments.map(({ rowId }) => rowId);
  const rows = await topicWorkIn.all(prisma(), { catalogRowIds, rowIds, userIds });
  return new Map(
    rows.map(({ catalogRowId, userId, masteredAt, begunAt }) => [
      keyOf(catalogRowId, null, userId),
      { masteredAt: new Map(Object.entries(masteredAt).map(([topicId, at]) => [topicId, Date.parse(at)])), begunAt },
    ]),
  );
}

/** A topic that its course has lost since can no longer be mastered, and so is not asked of anyone. */
export async function topicsStillThere({ topicIds, versionId }: Assignment): Promise<string[]> {
  if (topicIds.length === 0 || versionId === null) return topicIds;
  const { bank } = await loadVersion(versionId);
  const left = topicIds.filter((id) => bank.topics.has(id));
  return left.length > 0 ? left : topicIds;
}

/** By learner, and then in the order of the assignments. One that is not set for a learner has no grade. */
export async function readGrades(
  assignments: readonly Assignment[],
  stays: readonly Stay[],
  now = Date.now(),
): Promise<(Grade | undefined)[][]> {
  const userIds = stays.map(({ userId }) => userId);
  const attempts = await readAttempts(
    assignments.filter(({ testId }) => testId !== null),
    userIds,
  );
  const topicWork = await readTopicWork(
    assignments.filter(({ testId }) => testId === null),
    userIds,
  );
  const topicIds = await Promise.all(assignments.map(topicsStillThere));
  return stays.map((stay) =>
    assignments.map((assignment, place) => {
      if (!isSetFor(assignment, stay.userId)) return undefined;
      const key = keyOf(assignment.catalogRowId, assignment.testId, stay.userId);
      if (assignment.testId !== null) return gradeOf(assignment, stay, { attempts: attempts.get(key) ?? [] }, now);
      const { masteredAt = new Map<string, number>(), begunAt } = topicWork.get(key) ?? {};
      const work = { topicIds: topicIds[place] ?? [], masteredAt, begunAt: begunAt?.[assignment.rowId] };
      return gradeOf(assignment, stay, work, now);
    }),
  );
}
