/* Each row of ogive.jobs that is waiting has an entry in graphile-worker's queue. */
import { z } from "zod";
import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import type { JobKind } from "./job";

export const TASK = "ogive";
/** A running job whose worker has been silent for this long is given to another. */
const IS_SILENT = "finished_at is null and coalesce(heartbeat_at, created_at) < now() - interval '45 seconds'";
/** A job that has outlived this many workers is taken to be the cause. */
const MOST_RUNS = 5;
const MOST_UNFINISHED = 50;

const addToQueue = sql(
  `select graphile_worker.add_job('${TASK}', json_build_object('id', id), job_key => id, max_attempts => 1)
   from unnest($ids::text[]) id`,
);

/** With the job's id as its key, a second entry replaces the first. */
export async function signalJobs(db: Transaction, ids: readonly string[]): Promise<void> {
  await addToQueue.run(db, { ids });
}

interface NewJob {
  kind: JobKind;
  place: { workspaceId: string; rowId?: string };
  input: object;
  upload?: Uint8Array;
  /** If the catalog has an unfinished exclusive job of this kind, that one's id is returned and none is added. */
  isExclusive?: boolean;
}

const insertJob = sql(
  `insert into ogive.jobs as j (workspace_id, catalog_id, kind, input, upload, is_exclusive)
   values ($workspaceId, $rowId, $kind, $input, $upload, $isExclusive)
   on conflict (catalog_id, kind) where is_exclusive and finished_at is null do update set kind = j.kind
   returning id`,
  { id: z.string() },
);

/** Queues a job together with the change that causes it. Returns its id. */
export async function enqueueIn(db: Transaction, job: NewJob): Promise<string> {
  const { kind, upload, isExclusive = false } = job;
  const { workspaceId, rowId } = job.place;
  if ((await db.job.count({ where: { workspaceId, finishedAt: null } })) >= MOST_UNFINISHED)
    throw failure("rate_limited", "too_many_jobs", { count: MOST_UNFINISHED }, { retryAfterSeconds: 30 });
  const input = JSON.stringify(job.input);
  const { id } = await insertJob.one(db, { workspaceId, rowId, kind, input, upload, isExclusive });
  await signalJobs(db, [id]);
  return id;
}

export const enqueue = (job: NewJob): Promise<string> => transaction((db) => enqueueIn(db, job));

const failSilent = sql(
  `update ogive.jobs set status = 'failed', finished_at = now(), upload = null, error = $error
   where ${IS_SILENT} and runs >= ${MOST_RUNS}`,
);

const requeueSilent = sql(
  `update ogive.jobs set status = 'queued', heartbeat_at = now() where ${IS_SILENT} returning id`,
  {
    id: z.string(),
  },
);

/** Puts back in the queue each job whose worker has died, before or after taking it up. */
export function recoverJobs(): Promise<void> {
  return transaction(async (db) => {
    await failSilent.run(db, { error: failure("internal", "worker_kept_stopping", { count: MOST_RUNS }).message });
    const ids = (await requeueSilent.all(db)).map(({ id }) => id);
    await signalJobs(db, ids);
  });
}

const deleteOld = sql(
  `delete from ogive.jobs j where finished_at < now() - interval '30 days' and (catalog_id is null or exists (
     select from ogive.jobs where catalog_id = j.catalog_id and kind = j.kind and status = 'done' and created_at > j.created_at))`,
);

/** The latest finished job of each kind stays with its catalog, since pages show its result. */
export async function sweepJobs(): Promise<void> {
  await deleteOld.run(prisma());
}
