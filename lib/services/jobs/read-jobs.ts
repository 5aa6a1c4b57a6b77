import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { authorize, may } from "../accounts/rights";
import { jobKinds, type Job, type JobKind } from "./job";

const JOBS = `select j.id, kind, j.workspace_id as "workspaceId", c.external_id as "catalogId", status, progress,
    stage, result, error, j.created_at as "createdAt", finished_at as "finishedAt"
  from ogive.jobs j left join ogive.catalogs c on c.id = j.catalog_id`;

const jobColumns = {
  id: z.string(),
  kind: z.enum(jobKinds),
  workspaceId: z.string(),
  catalogId: z.string().nullable(),
  status: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  progress: z.number(),
  stage: z.string().nullable(),
  result: z.unknown(),
  error: z.string().nullable(),
  createdAt: z.date(),
  finishedAt: z.date().nullable(),
};

const jobById = sql(`${JOBS} where j.workspace_id = $workspaceId and j.id = $id`, jobColumns);

const newestJob = sql(
  `${JOBS} where j.catalog_id = $catalogRowId and kind = any($kinds) and (status = 'done' or not $isDone)
   order by j.created_at desc limit 1`,
  jobColumns,
);

const isStartedBy = async (principal: Principal, id: string) =>
  principal.kind === "person" &&
  (await prisma().job.count({ where: { id, input: { path: ["author", "id"], equals: principal.id } } })) > 0;

/** A job is for whoever may change its course, and an import or a report also for whoever started it. */
export async function findJob(principal: Principal, workspaceId: string, id: string): Promise<Job | undefined> {
  authorize(principal, "catalogs:create", { workspaceId });
  const job = z.guid().safeParse(id).success ? await jobById.first(prisma(), { workspaceId, id }) : undefined;
  if (!job) return undefined;
  const mayChange = may(principal, "catalogs:write", { workspaceId, catalogId: job.catalogId ?? undefined });
  return mayChange || (await isStartedBy(principal, id)) ? job : undefined;
}

/** The caller names the result that the job's kind has. */
export async function readJob<Result>(principal: Principal, workspaceId: string, id: string): Promise<Job<Result>> {
  const found = await findJob(principal, workspaceId, id);
  if (!found) throw failure("not_found", "no_such_job");
  return found as Job<Result>;
}

/** Its worker stops it within seconds. A job that has ended stays as it is. */
export async function cancelJob(principal: Principal, workspaceId: string, id: string): Promise<Job> {
  await readJob(principal, workspaceId, id);
  await prisma().job.updateMany({
    where: { id, finishedAt: null },
    data: { status: "cancelled", finishedAt: new Date(), upload: null },
  });
  return readJob(principal, workspaceId, id);
}

/** A catalog's newest job of these kinds, and its newest that has a result. */
export async function latestJobs<Result>(
  catalogRowId: string,
  ...kinds: JobKind[]
): Promise<{ newest?: Job<Result>; done?: Job<Result> }> {
  const latest = async (isDone: boolean) =>
    (await newestJob.first(prisma(), { catalogRowId, kinds, isDone })) as Job<Result> | undefined;
  const newest = await latest(false);
  return { newest, done: newest?.status === "done" ? newest : newest && (await latest(true)) };
}
