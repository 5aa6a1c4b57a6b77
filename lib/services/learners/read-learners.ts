import { pool } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { authorize, type Principal } from "../accounts/principal";
import { readStatus } from "../learning/read-status";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { ALL_ENROLMENTS } from "./holdings";

export const noSuchLearner = (): OgiveError => new OgiveError("not_found", "There is no such learner.");

interface Listed {
  userId: string;
  /** Null for one whom only an API client knows. */
  name: string | null;
  email: string | null;
}

async function learnersWhere(workspaceId: string, sign: "=" | ">", userId: string, limit: number): Promise<Listed[]> {
  const { rows } = await pool().query<Listed>(
    `select e.user_id as "userId", max(p.name) as name, max(p.email) as email
     from (${ALL_ENROLMENTS}) e join ogive.catalogs c on c.id = e.catalog_id left join ogive.people p on p.id = e.person_id
     where c.workspace_id = $1 and not e.is_preview and e.user_id ${sign} $2 group by 1 order by 1 limit $3`,
    [workspaceId, userId, limit],
  );
  return rows;
}

/** Everyone who has begun a course or test of the workspace, by id. */
export function listLearners(
  principal: Principal,
  workspaceId: string,
  { after = "", limit }: { after?: string; limit: number },
): Promise<Listed[]> {
  authorize(principal, workspaceId, "state:read");
  return learnersWhere(workspaceId, ">", after, limit);
}

/** With their standing in each published course, and every attempt. */
export async function readLearner(principal: Principal, workspaceId: string, userId: string) {
  authorize(principal, workspaceId, "state:read");
  const [learner] = await learnersWhere(workspaceId, "=", userId, 1);
  if (!learner) throw noSuchLearner();
  const where = { userId, isPreview: false, catalog: { workspaceId, currentVersionId: { not: null } } };
  const catalogs = [];
  for (const enrolment of await prisma().enrolment.findMany({
    where,
    include: { catalog: true },
    orderBy: { createdAt: "asc" },
  })) {
    const { catalog, eventCount, lastEventAt, completedTopicIds, examAt } = enrolment;
    const catalogId = catalog.externalId;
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
      ...{ attemptId, testId, catalogId: catalog.externalId },
      ...times,
    })),
  };
}
