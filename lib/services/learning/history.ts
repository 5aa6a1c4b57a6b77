import { prisma } from "@/lib/db/prisma";
import { PASS_SCORE, type LearningEvent } from "@/lib/engine/learning/events";
import type { Person } from "../accounts/principal";
import { findCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { admitToCourse } from "./course-access";
import { findEnrolmentId } from "./enrolments";
import type { GivenAnswer } from "./store/rows";

const EVENTS_PER_PAGE = 30;

export interface PastEvent {
  at: Date;
  type: LearningEvent["type"];
  item: string;
  topic: string;
  score: number | null;
  /** Its first mark, if it has been regraded. */
  firstMark?: number;
}

export interface History {
  /** Newest first. */
  events: PastEvent[];
  total: number;
  perPage: number;
  now: number;
  /** Answers of the last weeks by the quarter of an hour, which a page can add up by the reader's own days. */
  activity: { at: number; right: number; wrong: number }[];
}

const frame = () => ({ perPage: EVENTS_PER_PAGE, now: Date.now() });

/**
 * Checks nobody's rights. With `isOwn`, it leaves out the answers of an assessment still under way, whose marks the
 * learner is not to see yet, and the marks of answers in tests, which only a test's own report may show.
 */
export async function historyOf(enrolmentId: string, version: Version, page: number, isOwn = false): Promise<History> {
  const open = await prisma().session.findMany({
    where: { enrolmentId, mode: "assess", endedAt: null },
    select: { id: true },
  });
  const hidden = isOwn ? open.map(({ id }) => id) : [];
  const where = { enrolmentId, OR: [{ sessionId: null }, { sessionId: { notIn: hidden } }] };
  const rows = await prisma().event.findMany({
    where,
    orderBy: [{ at: "desc" }, { itemId: "desc" }],
    skip: (page - 1) * EVENTS_PER_PAGE,
    take: EVENTS_PER_PAGE,
  });
  const activity = await prisma().$queryRaw<History["activity"]>`
    select floor(extract(epoch from at) / 900)::float8 * 900000 as at,
      count(*) filter (where score >= ${PASS_SCORE}::float8)::int as "right", count(*) filter (where score < ${PASS_SCORE}::float8)::int as wrong
    from ogive.events where enrolment_id = ${enrolmentId}::uuid and at > now() - interval '15 days'
      and case when session_id is null then not ${isOwn} or reason is distinct from 'placement'
        else session_id <> all(${hidden}::uuid[]) end group by 1`;
  const events = rows.map(({ at, type, itemId, topicId, score, sessionId, reason, answer }) => ({
    ...{ at, type, score: isOwn && !sessionId && reason === "placement" ? null : score },
    firstMark: (answer as GivenAnswer | null)?.earlier?.[0]?.mark,
    item: version.items.get(itemId)?.display_name || itemId,
    topic: version.outline.get(topicId)?.name || topicId,
  }));
  return { events, activity, total: await prisma().event.count({ where }), ...frame() };
}

export async function readOwnHistory(
  person: Person,
  address: CatalogAddress,
  page = 1,
): Promise<History & { courseName: string }> {
  const catalog = await findCatalog(address);
  admitToCourse(person, catalog, false);
  const version = await loadVersion(catalog.versionId);
  const enrolmentId = await findEnrolmentId(catalog, { userId: person.id });
  const history = enrolmentId
    ? await historyOf(enrolmentId, version, page, true)
    : { events: [], activity: [], total: 0, ...frame() };
  return { ...history, courseName: version.catalog.display_name };
}
