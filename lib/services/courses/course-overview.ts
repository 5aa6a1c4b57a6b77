import { z } from "zod";
import { ID_PATTERN } from "@/lib/catalog/fields";
import { filterSchema } from "@/lib/catalog/filter";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { modes, type Mode } from "@/lib/engine/learning/trail";
import type { Visitor } from "../accounts/principal";
import { assignedTopics } from "../assignments/assigned-topics";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { listedForAll, offeredTo, summariesWhere, type CatalogSummary } from "../catalogs/list-catalogs";
import { admitToCourse, noSuchCourse } from "../learning/course-access";
import { findEnrolmentId, readKnowledge } from "../learning/enrolments";
import { standingOf, type Standing, type TopicLevel } from "../learning/topic-levels";
import { listOfferedTests, type OfferedTest } from "../testing/test-overview";

export interface OpenSession {
  id: string;
  mode: Mode;
  /** Set if the session keeps to one topic. */
  topicId?: string;
}

export interface CourseOverview extends CatalogSummary {
  isPreview: boolean;
  isStarted: boolean;
  /** Whether the player has a question to ask, so that the course can be assessed. */
  hasQuestions: boolean;
  /** Over the items that the player can show. */
  standing: Standing;
  /** Newest first. */
  openSessions: OpenSession[];
  /** Those that the player can give. */
  tests: OfferedTest[];
}

const findOpenSessions = sql(
  `select id, mode, filter from ogive.sessions
   where enrolment_id = $enrolmentId and player is not null and ended_at is null order by started_at desc`,
  { id: z.string(), mode: z.enum(modes), filter: filterSchema },
);

async function openSessionsOf(enrolmentId: string): Promise<OpenSession[]> {
  const rows = await findOpenSessions.all(prisma(), { enrolmentId });
  return rows.map(({ id, mode, filter }) => ({ id, mode, topicId: filter.include_topic_ids?.[0] }));
}

/** Joining by a link enrols a learner who has yet to begin. */
const isStarted = async (id: string | undefined) =>
  id !== undefined &&
  (await prisma().enrolment.count({ where: { id, OR: [{ eventCount: { gt: 0 } }, { sessions: { some: {} } }] } })) > 0;

function unlocking(topicIds: ReadonlySet<string>, standing: Standing): Standing {
  const topics = standing.topics.map((topic): TopicLevel => {
    if (topic.level !== "locked" || !topicIds.has(topic.id)) return topic;
    return { ...topic, level: topic.attempts > 0 ? "learning" : "ready" };
  });
  return { ...standing, topics };
}

async function overviewOf(visitor: Visitor, catalog: CatalogSummary, isPreview: boolean): Promise<CourseOverview> {
  const enrolmentId =
    visitor.kind === "person" ? await findEnrolmentId(catalog, { userId: visitor.id, isPreview }) : undefined;
  const mayBeAssigned = visitor.kind === "person" && !isPreview && Boolean(visitor.assignedCourses?.length);
  const assigned = mayBeAssigned ? await assignedTopics(catalog.rowId, visitor.id) : new Set<string>();
  const known = await readKnowledge(catalog, enrolmentId, (knowledge, version, now, examAt) => ({
    standing: unlocking(assigned, standingOf(version, version.playable, knowledge, now, examAt)),
    hasQuestions: [...version.playable.topics.values()].some(({ questions }) => questions.length > 0),
  }));
  const openSessions = enrolmentId ? await openSessionsOf(enrolmentId) : [];
  const userId = visitor.kind === "person" ? visitor.id : undefined;
  const tests = (await listOfferedTests(catalog, { userId, mayTakeCourse: true, isPreview })).filter(
    ({ isDeliverable }) => isDeliverable,
  );
  return { ...catalog, ...known, tests, isPreview, isStarted: await isStarted(enrolmentId), openSessions };
}

export async function readCourseOverview(
  visitor: Visitor,
  { workspaceId, catalogId }: CatalogAddress,
  { isPreview = false } = {},
): Promise<CourseOverview> {
  const wellFormed = ID_PATTERN.test(workspaceId) && ID_PATTERN.test(catalogId);
  const [catalog] = wellFormed ? await summariesWhere({ workspaceId, catalogId }) : [];
  if (!catalog) throw noSuchCourse();
  admitToCourse(visitor, catalog, isPreview);
  return overviewOf(visitor, catalog, isPreview);
}

/** The courses on offer to a visitor, less those that have nothing for the player to show. */
export async function listCourseOverviews(visitor: Visitor): Promise<CourseOverview[]> {
  const catalogs = await summariesWhere(
    visitor.kind === "person" ? { OR: [offeredTo(visitor.id), ...(visitor.assignedCourses ?? [])] } : listedForAll,
  );
  const overviews = await Promise.all(catalogs.map((catalog) => overviewOf(visitor, catalog, false)));
  return overviews.filter(({ standing, tests }) => standing.topics.length > 0 || tests.length > 0);
}
