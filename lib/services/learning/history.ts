import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, sql } from "@/lib/db/sql";
import { PASS_SCORE, type LearningEvent } from "@/lib/engine/learning/events";
import type { Person } from "../accounts/principal";
import { findCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { admitToCourse } from "./course-access";
import { findEnrolmentId } from "./enrolments";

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

export const emptyHistory = (): History => ({ events: [], activity: [], total: 0, ...frame() });

const IS_LISTED = "v.enrolment_id = $enrolmentId and (session_id is null or session_id <> all($hidden::uuid[]))";
const IS_HELD_BACK = "($isOwn and session_id is null and reason is not distinct from 'placement')";

const pageOfEvents = sql(
  `select at, type, v.item_id as "itemId", topic_id as "topicId", case when not ${IS_HELD_BACK} then score end as score,
     (r.earlier_marks->0->>'mark')::float8 as "firstMark"
   from ogive.events v
     left join ogive.responses r on r.enrolment_id = v.enrolment_id and r.answered_at = v.at and r.item_id = v.item_id
   where ${IS_LISTED} order by at desc, v.item_id desc limit ${EVENTS_PER_PAGE} offset $offset`,
  {
    at: z.date(),
    type: z.enum(["attempt", "skip", "view_theory"]),
    itemId: z.string(),
    topicId: z.string(),
    score: z.number().nullable(),
    firstMark: absentIfNull(z.number()),
  },
);

const countEvents = sql(`select count(*)::int as total from ogive.events v where ${IS_LISTED}`, { total: z.int() });

const recentActivity = sql(
  `select floor(extract(epoch from at) / 900)::float8 * 900000 as at,
     count(*) filter (where score >= ${PASS_SCORE})::int as "right", count(*) filter (where score < ${PASS_SCORE})::int as wrong
   from ogive.events v where ${IS_LISTED} and not ${IS_HELD_BACK} and at > now() - interval '15 days' group by 1`,
  { at: z.number(), right: z.int(), wrong: z.int() },
);

/**
 * With `isOwn`, it leaves out the answers of an assessment still under way, whose marks the
 * learner is not to see yet, and the marks of answers in tests, which only a test's own report may show.
 */
export async function historyOf(enrolmentId: string, version: Version, page: number, isOwn = false): Promise<History> {
  const open = await prisma().session.findMany({
    where: { enrolmentId, mode: "assess", endedAt: null },
    select: { id: true },
  });
  const whose = { enrolmentId, isOwn, hidden: isOwn ? open.map(({ id }) => id) : [] };
  const rows = await pageOfEvents.all(prisma(), { ...whose, offset: (page - 1) * EVENTS_PER_PAGE });
  const events = rows.map(({ itemId, topicId, ...event }) => ({
    ...event,
    item: version.items.get(itemId)?.display_name || itemId,
    topic: version.outline.get(topicId)?.name || topicId,
  }));
  const activity = await recentActivity.all(prisma(), whose);
  return { events, activity, ...(await countEvents.one(prisma(), whose)), ...frame() };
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
  const history = enrolmentId ? await historyOf(enrolmentId, version, page, true) : emptyHistory();
  return { ...history, courseName: version.catalog.display_name };
}
