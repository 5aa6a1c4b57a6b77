import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { readKnowledge } from "../learning/enrolments";
import { historyOf, type History } from "../learning/history";
import { standingOf, type Standing } from "../learning/topic-levels";
import { containing } from "../search";

export const LEARNERS_PER_PAGE = 25;

export interface LearnerReport {
  /** The `user_id` of the Sana API. */
  userId: string;
  /** A person's name; for a learner whom only an API client knows, the id. */
  name: string;
  email: string | null;
  events: number;
  lastActiveAt: Date | null;
  standing: Standing;
}

interface Row {
  id: string;
  userId: string;
  eventCount: number;
  lastEventAt: Date | null;
  person: { name: string; email: string | null } | null;
}

async function reportOn(
  catalog: PublishedCatalog,
  { id, userId, person, eventCount, lastEventAt }: Row,
): Promise<LearnerReport> {
  const standing = await readKnowledge(catalog, id, (knowledge, version, now, examAt) =>
    standingOf(version, version.bank, knowledge, now, examAt),
  );
  return {
    userId,
    name: person?.name ?? userId,
    email: person?.email ?? null,
    events: eventCount,
    lastActiveAt: lastEventAt,
    standing,
  };
}

/** The most recently active first. */
export async function listLearnerReports(
  principal: Principal,
  address: CatalogAddress,
  { page = 1, search = "" } = {},
): Promise<{ learners: LearnerReport[]; total: number }> {
  const catalog = await openWithLearners(principal, address);
  const matching = containing(search);
  const where = {
    ...catalog.learners.where,
    catalogRowId: catalog.rowId,
    isPreview: false,
    OR: [{ userId: matching }, { person: { name: matching } }, { person: { email: matching } }],
  };
  const rows = await prisma().enrolment.findMany({
    where,
    include: { person: true },
    orderBy: [{ lastEventAt: { sort: "desc", nulls: "last" } }, { id: "asc" }],
    skip: (page - 1) * LEARNERS_PER_PAGE,
    take: LEARNERS_PER_PAGE,
  });
  return {
    learners: await Promise.all(rows.map((row) => reportOn(catalog, row))),
    total: await prisma().enrolment.count({ where }),
  };
}

export async function readLearnerReport(
  principal: Principal,
  address: CatalogAddress,
  userId: string,
  page = 1,
): Promise<LearnerReport & { courseName: string; history: History }> {
  const catalog = await openWithLearners(principal, address);
  const row =
    isLearnerId(userId) &&
    catalog.learners.has(userId) &&
    (await prisma().enrolment.findFirst({
      where: { catalogRowId: catalog.rowId, userId, isPreview: false },
      include: { person: true },
    }));
  if (!row) throw failure("not_found", "learner_not_in_course");
  const version = await loadVersion(catalog.versionId);
  const history = await historyOf(row.id, version, page);
  return { ...(await reportOn(catalog, row)), courseName: version.catalog.display_name, history };
}
