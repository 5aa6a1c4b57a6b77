import { prisma } from "@/lib/db/prisma";
import { writeTable, type Cell } from "@/lib/formats/write-table";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { listCourseLearners, type CourseLearner } from "./course-learners";
import { standingIn } from "./learner-reports";
import { firstTopics } from "./list-questions";

type Course = PublishedCatalog & { topics: ReturnType<typeof firstTopics> };

interface Layout {
  header: string[];
  rowsOf: (learner: CourseLearner, course: Course) => Promise<Cell[][]>;
}

interface Answer {
  itemId: string;
  topicId?: string;
  at: Date;
  score: number | null;
  type: string;
  timeSpentMs: number | null;
  predicted?: number | null;
  testId?: string;
}

const rounded = (value: number | null | undefined) => value && Number(value.toFixed(4));

async function answersInLessons({ enrolmentId }: CourseLearner): Promise<Answer[]> {
  if (enrolmentId === null) return [];
  return prisma().event.findMany({
    where: { enrolmentId, OR: [{ type: { not: "attempt" } }, { score: { not: null } }] },
  });
}

async function answersInTests({ userId, tests }: CourseLearner, { rowId, topics }: Course): Promise<Answer[]> {
  if (tests === 0) return [];
  const responses = await prisma().response.findMany({
    where: { catalogRowId: rowId, userId, isPreview: false, attemptId: { not: null }, mark: { not: null } },
    select: {
      itemId: true,
      answeredAt: true,
      mark: true,
      timeSpentMs: true,
      attempt: { select: { enrolment: { select: { testId: true } } } },
    },
  });
  return responses.map(({ itemId, answeredAt: at, mark: score, timeSpentMs, attempt }) => ({
    itemId,
    topicId: topics.get(itemId)?.id,
    at,
    score,
    type: "attempt",
    timeSpentMs,
    testId: attempt?.enrolment.testId,
  }));
}

/** A test that informs the lessons leaves an event for each answer, with the same time. Such an answer is given once. */
async function answersOf(learner: CourseLearner, course: Course): Promise<Answer[]> {
  const keyOf = ({ at, itemId }: Answer) => `${at.getTime()} ${itemId}`;
  const answers = new Map((await answersInLessons(learner)).map((answer) => [keyOf(answer), answer]));
  for (const answer of await answersInTests(learner, course)) {
    const { topicId = answer.topicId, predicted } = answers.get(keyOf(answer)) ?? {};
    answers.set(keyOf(answer), { ...answer, topicId, predicted });
  }
  return [...answers.values()].sort((a, b) => a.at.getTime() - b.at.getTime() || (a.itemId < b.itemId ? -1 : 1));
}

const layouts = {
  progress: {
    header: ["user_id", "name", "email", "topic_id", "topic", "level", "progress", "proficiency", "answers"],
    rowsOf: async (learner, course) =>
      (await standingIn(course, learner)).topics.map((topic) => [
        learner.userId,
        learner.name === learner.userId ? undefined : learner.name,
        learner.email,
        topic.id,
        topic.name,
        topic.level,
        rounded(topic.progress),
        rounded(topic.proficiency),
        topic.attempts,
      ]),
  },
  /** As `ogive evaluate` and `ogive import` read it. */
  answers: {
    header: ["user_id", "item_id", "topic_id", "timestamp", "score", "type", "time_spent_ms", "predicted", "test_id"],
    rowsOf: async (learner, course) =>
      (await answersOf(learner, course)).map(({ itemId, topicId, at, score, type, timeSpentMs, predicted, testId }) => [
        learner.userId,
        itemId,
        topicId,
        at.toISOString(),
        score,
        type,
        timeSpentMs,
        rounded(predicted),
        testId,
      ]),
  },
} satisfies Record<string, Layout>;

/** CSV, a learner at a time, so that a course of any size takes little memory. */
export async function exportLearning(
  principal: Principal,
  address: CatalogAddress,
  layout: keyof typeof layouts,
): Promise<AsyncGenerator<string>> {
  const catalog = await openWithLearners(principal, address);
  const course = { ...catalog, topics: firstTopics(await loadVersion(catalog.versionId)) };
  const { header, rowsOf } = layouts[layout];
  const learners = (await listCourseLearners(catalog)).sort((a, b) => (a.userId < b.userId ? -1 : 1));
  const textOf = (rows: Cell[][]) => writeTable(header, rows, { forSpreadsheet: true });
  return (async function* () {
    const heading = textOf([]);
    yield heading;
    for (const learner of learners) yield textOf(await rowsOf(learner, course)).slice(heading.length);
  })();
}
