import { z } from "zod";
import type { Marks } from "@/lib/catalog/tests/marks";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, sql, storedObject } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import type { TableQuery } from "@/lib/table-query";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { readKnowledge } from "../learning/enrolments";
import { emptyHistory, historyOf, type History } from "../learning/history";
import { standingOf, type Standing } from "../learning/topic-levels";
import { containing } from "../search";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { COURSE_LEARNERS, learnerColumns, listCourseLearners, whose, type CourseLearner } from "./course-learners";

export const LEARNERS_PER_PAGE = 25;

export interface LearnerReport extends CourseLearner {
  events: number;
  standing: Standing;
}

export const standingIn = (catalog: PublishedCatalog, { enrolmentId }: CourseLearner): Promise<Standing> =>
  readKnowledge(catalog, enrolmentId ?? undefined, (knowledge, version, now, examAt) =>
    standingOf(version, version.bank, knowledge, now, examAt),
  );

async function reportOn(catalog: PublishedCatalog, learner: CourseLearner): Promise<LearnerReport> {
  const { enrolmentId: id } = learner;
  const enrolment = id ? await prisma().enrolment.findUnique({ where: { id }, select: { eventCount: true } }) : null;
  return { ...learner, events: enrolment?.eventCount ?? 0, standing: await standingIn(catalog, learner) };
}

export const learnerSorts = ["name", "mastered", "tests", "active"] as const;
export type LearnerSort = (typeof learnerSorts)[number];

const orders: Record<LearnerSort, string> = {
  name: "lower(name)",
  mastered: `coalesce((select cardinality(completed_topic_ids) from ogive.enrolments where id = "enrolmentId"), 0)`,
  tests: "tests",
  active: `coalesce("lastActiveAt", '-infinity')`,
};

const MATCHING = `${COURSE_LEARNERS} l where ("userId" ilike $pattern or name ilike $pattern or email ilike $pattern)`;

const countMatching = sql(`select count(*)::int as total from ${MATCHING}`, { total: z.int() });

const pageBy = (by: LearnerSort, isDescending: boolean) =>
  sql(
    `select * from ${MATCHING} order by ${orders[by]} ${isDescending ? "desc" : "asc"}, lower(name), "userId"
     limit ${LEARNERS_PER_PAGE} offset $offset`,
    learnerColumns,
  );

/** The most recently active first, unless sorted. */
export async function listLearnerReports(
  principal: Principal,
  address: CatalogAddress,
  { page = 1, search = "", sorting = { by: "active", isDescending: true } }: TableQuery<LearnerSort> = {},
): Promise<{ learners: LearnerReport[]; total: number }> {
  const catalog = await openWithLearners(principal, address);
  const asked = {
    ...whose(catalog),
    pattern: `%${containing(search).contains}%`,
    offset: (page - 1) * LEARNERS_PER_PAGE,
  };
  const rows = await pageBy(sorting.by, sorting.isDescending).all(prisma(), asked);
  return {
    learners: await Promise.all(rows.map((row) => reportOn(catalog, row))),
    ...(await countMatching.one(prisma(), asked)),
  };
}

const attemptColumns = {
  id: z.string(),
  testId: z.string(),
  versionId: z.string(),
  startedAt: z.date(),
  finishedAt: z.date().nullable(),
  marks: absentIfNull(storedObject<Marks>()),
};

export type LearnerAttempt = z.output<z.ZodObject<typeof attemptColumns>> & { testName: string };

const attemptsOf = sql(
  `select a.id, test_id as "testId", version_id as "versionId", started_at as "startedAt", finished_at as "finishedAt", marks
   from ogive.test_enrolments e join ogive.attempts a on a.enrolment_id = e.id
   where catalog_id = $rowId and user_id = $userId and not is_preview order by started_at desc`,
  attemptColumns,
);

async function listAttempts({ rowId }: PublishedCatalog, userId: string): Promise<LearnerAttempt[]> {
  const attempts = [];
  for (const attempt of await attemptsOf.all(prisma(), { rowId, userId })) {
    const definition = definitionOf(await loadVersion(attempt.versionId), attempt.testId);
    attempts.push({ ...attempt, testName: definition?.display_name || attempt.testId });
  }
  return attempts;
}

export async function readLearnerReport(
  principal: Principal,
  address: CatalogAddress,
  userId: string,
  page = 1,
): Promise<LearnerReport & { history: History; attempts: LearnerAttempt[] }> {
  const catalog = await openWithLearners(principal, address);
  if (!isLearnerId(userId) || !catalog.learners.has(userId)) throw failure("not_found", "learner_not_in_course");
  await closeOverdueAttempts({ catalogRowId: catalog.rowId, userId });
  const [learner] = await listCourseLearners({ rowId: catalog.rowId, learners: { ids: [userId] } });
  if (!learner) throw failure("not_found", "learner_not_in_course");
  const version = await loadVersion(catalog.versionId);
  return {
    ...(await reportOn(catalog, learner)),
    history: learner.enrolmentId ? await historyOf(learner.enrolmentId, version, page) : emptyHistory(),
    attempts: await listAttempts(catalog, userId),
  };
}
