import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { visibleLearners } from "../accounts/visible-learners";
import { noSuchCatalog, openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { listCatalogs, summariesWhere, type CatalogSummary } from "../catalogs/list-catalogs";
import { countWithoutContent } from "../catalogs/publish-catalog";
import { loadVersion } from "../catalogs/versions";
import { countCourseLearners } from "./course-learners";

export interface ListedCourse extends CatalogSummary {
  learners: number;
}

export interface CourseReport extends ListedCourse {
  withoutContent: number;
  /** The topics that hold items, in teaching order. */
  outline: { id: string; name: string; questions: number; cards: number; masteredBy: number }[];
}

export async function listCourseReports(principal: Principal, workspaceId: string): Promise<ListedCourse[]> {
  authorize(principal, "state:read", { workspaceId });
  const catalogs = await listCatalogs(principal, workspaceId);
  const learners = await visibleLearners(principal, { workspaceId });
  const listed = [];
  for (const catalog of catalogs)
    listed.push({ ...catalog, learners: await countCourseLearners({ rowId: catalog.rowId, learners }) });
  return listed;
}

const completionsByTopic = sql(
  `select unnest(completed_topic_ids) as id, count(*)::int from ogive.enrolments
   where catalog_id = $rowId and not is_preview and ($learners::text[] is null or user_id = any($learners)) group by 1`,
  { id: z.string(), count: z.int() },
);

export async function readCourseReport(principal: Principal, address: CatalogAddress): Promise<CourseReport> {
  const { rowId, learners } = await openWithLearners(principal, address);
  const [summary] = await summariesWhere({ id: rowId });
  if (!summary) throw noSuchCatalog(address.catalogId);
  const version = await loadVersion(summary.versionId);
  const completions = await completionsByTopic.all(prisma(), { rowId, learners: learners.ids });
  const masteredBy = new Map(completions.map(({ id, count }) => [id, count]));
  return {
    ...summary,
    learners: await countCourseLearners({ rowId, learners }),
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
