import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, OgiveError } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { visibleLearners } from "../accounts/visible-learners";
import { readStatus } from "../learning/read-status";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { ALL_ENROLMENTS } from "./holdings";

export const noSuchLearner = (): OgiveError => failure("not_found", "no_such_learner");

interface Listed {
  userId: string;
  /** Null for one whom only an API client knows. */
  name: string | null;
  email: string | null;
}

const LEARNERS = `select e.user_id as "userId", max(p.name) as name, max(p.email) as email
  from (${ALL_ENROLMENTS}) e join ogive.catalogs c on c.id = e.catalog_id left join ogive.people p on p.id = e.person_id
  where c.workspace_id = $workspaceId and not e.is_preview and ($learners::text[] is null or e.user_id = any($learners))`;

const learnerColumns = { userId: z.string(), name: z.string().nullable(), email: z.string().nullable() };

const learnersAfter = sql(`${LEARNERS} and e.user_id > $after group by 1 order by 1 limit $limit`, learnerColumns);
const learnerById = sql(`${LEARNERS} and e.user_id = $userId group by 1`, learnerColumns);

/** Everyone who has begun a course or test of the workspace, by id. */
export async function listLearners(
  principal: Principal,
  workspaceId: string,
  { after = "", limit }: { after?: string; limit: number },
): Promise<Listed[]> {
  authorize(principal, "state:read", { workspaceId });
  const { ids: learners } = await visibleLearners(principal, { workspaceId });
  return learnersAfter.all(prisma(), { workspaceId, learners, after, limit });
}

/** With their standing in each published course, and every attempt. */
export async function readLearner(principal: Principal, workspaceId: string, userId: string) {
  authorize(principal, "state:read", { workspaceId });
  const { ids: learners } = await visibleLearners(principal, { workspaceId });
  const learner = await learnerById.first(prisma(), { workspaceId, learners, userId });
  if (!learner) throw noSuchLearner();
  const where = { userId, isPreview: false, catalog: { workspaceId, currentVersionId: { not: null } } };
  const catalogs = [];
  for (const enrolment of await prisma().enrolment.findMany({
    where,
    include: { catalog: true },
    orderBy: { createdAt: "asc" },
  })) {
    const { catalog, eventCount, lastEventAt, completedTopicIds, examAt } = enrolment;
    const { catalogId } = catalog;
    const [{ progress, proficiency } = { progress: 0, proficiency: 0 }] = await readStatus(
      principal,
      { workspaceId, catalogId },
      userId,
      [{}],
    );
    const examDate = examAt?.toISOString().slice(0, 10) ?? null;
    catalogs.push({ catalogId, progress, proficiency, eventCount, lastEventAt, completedTopicIds, examDate });
  }
  await closeOverdueAttempts({ userId });
  const attempts = await prisma().attempt.findMany({
    where: { enrolment: where },
    select: { id: true, startedAt: true, finishedAt: true, enrolment: { include: { catalog: true } } },
    orderBy: { startedAt: "desc" },
  });
  return {
    ...learner,
    catalogs,
    attempts: attempts.map(({ id: attemptId, enrolment: { testId, catalog }, ...times }) => ({
      attemptId,
      testId,
      catalogId: catalog.catalogId,
      ...times,
    })),
  };
}
