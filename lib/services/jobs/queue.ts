/* Each row of ogive.jobs that is waiting has an entry in graphile-worker's queue. These check nobody's rights. */
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import type { JobKind } from "./job";

export const TASK = "ogive";
/** A running job whose worker has been silent for this long is given to another. */
const SILENCE = "45 seconds";
/** A job that has outlived this many workers is taken to be the cause. */
const MOST_RUNS = 5;
const MOST_UNFINISHED = 50;
const KEPT = "30 days";
/** An arbitrary number, locked while the queue's schema is made. */
const INSTALL_LOCK = 7_461_837_006;

export async function installQueue(): Promise<void> {
  await inTransaction(pool(), async (db) => {
    await db.query("select pg_advisory_xact_lock($1)", [INSTALL_LOCK]);
    const found = await db.query("select from pg_namespace where nspname = 'graphile_worker'");
    if (found.rowCount === 1) return;
    const { runMigrations, Logger } = await import("graphile-worker");
    await runMigrations({ pgPool: pool(), logger: new Logger(() => () => undefined), noPreparedStatements: true });
  });
}

/** With the job's id as its key, a second entry replaces the first. */
export async function signalJobs(db: Queryable, ids: readonly string[]): Promise<void> {
  await db.query(
    "select graphile_worker.add_job($1, json_build_object('id', id), job_key => id, max_attempts => 1) from unnest($2::text[]) id",
    [TASK, ids],
  );
}

interface NewJob {
  kind: JobKind;
  place: { workspaceId: string; rowId?: string };
  input: object;
  upload?: Uint8Array;
  /** If the catalog has an unfinished exclusive job of this kind, that one's id is returned and none is added. */
  isExclusive?: boolean;
}

export function enqueue({ kind, place, input, upload, isExclusive = false }: NewJob): Promise<string> {
  return inTransaction(pool(), async (db) => {
    const waiting = await db.query("select from ogive.jobs where workspace_id = $1 and finished_at is null", [
      place.workspaceId,
    ]);
    if (waiting.rows.length >= MOST_UNFINISHED)
      throw new OgiveError(
        "rate_limited",
        `${MOST_UNFINISHED} jobs are waiting. Let some finish, or cancel them.`,
        [],
        30,
      );
    const { rows } = await db.query<{ id: string }>(
      `insert into ogive.jobs as j (workspace_id, catalog_id, kind, input, upload, is_exclusive)
       values ($1, $2, $3, $4, $5, $6)
       on conflict (catalog_id, kind) where is_exclusive and finished_at is null do update set kind = j.kind
       returning id`,
      [place.workspaceId, place.rowId, kind, JSON.stringify(input), upload, isExclusive],
    );
    const [id = ""] = rows.map((row) => row.id);
    await signalJobs(db, [id]);
    return id;
  });
}

/** Puts back in the queue each job whose worker has died, before or after taking it up. */
export function recoverJobs(): Promise<void> {
  return inTransaction(pool(), async (db) => {
    const silent = `finished_at is null and coalesce(heartbeat_at, created_at) < now() - interval '${SILENCE}'`;
    await db.query(
      `update ogive.jobs set status = 'failed', finished_at = now(), upload = null, error = $2
       where ${silent} and runs >= $1`,
      [MOST_RUNS, `Its worker stopped ${MOST_RUNS} times while running it. It may need more memory than there is.`],
    );
    const { rows } = await db.query<{ id: string }>(
      `update ogive.jobs set status = 'queued', heartbeat_at = now() where ${silent} returning id`,
    );
    await signalJobs(
      db,
      rows.map(({ id }) => id),
    );
  });
}

/** The latest finished job of each kind stays with its catalog, since pages show its result. */
export async function sweepJobs(): Promise<void> {
  await pool().query(
    `delete from ogive.jobs j where finished_at < now() - interval '${KEPT}' and (catalog_id is null or exists (
       select from ogive.jobs where catalog_id = j.catalog_id and kind = j.kind and status = 'done' and created_at > j.created_at))`,
  );
}
