import { prisma } from "@/lib/db/prisma";
import { authorize, type Principal } from "../accounts/principal";
import { noSuchCatalog, openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { listCatalogs, summariesWhere, type CatalogSummary } from "../catalogs/list-catalogs";
import { countWithoutContent } from "../catalogs/publish-catalog";
import { loadVersion } from "../catalogs/versions";

export interface CourseReport extends CatalogSummary {
  learners: number;
  withoutContent: number;
  /** The topics that hold items, in teaching order. */
  outline: { id: string; name: string; questions: number; cards: number; masteredBy: number }[];
}

export async function listCourseReports(
  principal: Principal,
  workspaceId: string,
): Promise<(CatalogSummary & { learners: number })[]> {
  authorize(principal, workspaceId, "state:read");
  const catalogs = await listCatalogs(principal, workspaceId);
  const counts = await prisma().enrolment.groupBy({
    by: ["catalogId"],
    where: { catalog: { workspaceId }, isPreview: false },
    _count: true,
  });
  const learners = new Map(counts.map(({ catalogId, _count }) => [catalogId, _count]));
  return catalogs.map((catalog) => ({ ...catalog, learners: learners.get(catalog.rowId) ?? 0 }));
}

export async function readCourseReport(principal: Principal, address: CatalogAddress): Promise<CourseReport> {
  const { rowId } = await openCatalog(principal, address, "state:read");
  const [summary] = await summariesWhere({ id: rowId });
  if (!summary) throw noSuchCatalog(address.catalogId);
  const version = await loadVersion(summary.versionId);
  const completions = await prisma().$queryRaw<{ id: string; count: number }[]>`
    select unnest(completed_topic_ids) as id, count(*)::int from ogive.enrolments
    where catalog_id = ${rowId}::uuid and not is_preview group by 1`;
  const masteredBy = new Map(completions.map(({ id, count }) => [id, count]));
  return {
    ...summary,
    learners: await prisma().enrolment.count({ where: { catalogId: rowId, isPreview: false } }),
    withoutContent: countWithoutContent(version),
    outline: [...version.bank.topics.values()].map(({ id, questions, cards }) => ({
      id,
      name: version.outline.get(id)?.name || id,
      questions: questions.length,
      cards: cards.length,
      masteredBy: masteredBy.get(id) ?? 0,
    })),
  };
}
