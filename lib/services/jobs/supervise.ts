/* Runs one job on another thread, and keeps its row up to date meanwhile. */
import { isOutage } from "@/lib/db/outage";
import { inTransaction, pool } from "@/lib/db/pool";
import { logFault } from "@/lib/log";
import type { Outcome, Progress } from "./job";
import { signalJobs } from "./queue";
import { runJobOnThread } from "./threads";

const HEARTBEAT_MS = 500;
/** Only the latest run of a job may write to its row, and only until it is cancelled. */
const OURS = "id = $1 and runs = $2 and status = 'running'";

async function claim(id: string): Promise<number | undefined> {
  const { rows } = await pool().query<{ runs: number }>(
    `update ogive.jobs set status = 'running', runs = runs + 1, heartbeat_at = now(), progress = 0, stage = null
     where id = $1 and status = 'queued' returning runs`,
    [id],
  );
  return rows[0]?.runs;
}

async function finish(id: string, run: number, outcome: Outcome): Promise<void> {
  const ending = "error" in outcome ? ["failed", null, outcome.error] : ["done", JSON.stringify(outcome.result), null];
  await pool().query(
    `update ogive.jobs set status = $3, result = $4, error = $5, progress = 1, stage = null, upload = null,
       finished_at = now() where ${OURS}`,
    [id, run, ...ending],
  );
}

const handBack = (id: string, run: number) =>
  inTransaction(pool(), async (db) => {
    await db.query(`update ogive.jobs set status = 'queued' where ${OURS}`, [id, run]);
    await signalJobs(db, [id]);
  });

/** When `stopping` is signalled, the job goes back to the queue for the next worker. */
export async function supervise(id: string, stopping: AbortSignal): Promise<void> {
  const run = await claim(id);
  if (run === undefined) return;
  const lost = new AbortController();
  let latest: Partial<Progress> = {};
  const beat = async () => {
    const { rowCount } = await pool().query(
      `update ogive.jobs set heartbeat_at = now(), progress = $3, stage = $4 where ${OURS}`,
      [id, run, latest.progress ?? 0, latest.stage],
    );
    if (rowCount === 0) lost.abort();
  };
  // While the database is away the job goes on; the first beat after tells whether it is still ours.
  const heart = setInterval(() => void beat().catch(() => undefined), HEARTBEAT_MS);
  try {
    const signal = AbortSignal.any([stopping, lost.signal]);
    await finish(id, run, await runJobOnThread(id, (progress) => (latest = progress), signal));
  } catch (error) {
    if (stopping.aborted) await handBack(id, run);
    // With no heartbeat, it will be put back in the queue once the database has returned.
    else if (isOutage(error)) return;
    else if (!lost.signal.aborted) {
      logFault(error);
      await finish(id, run, { error: "It failed through a fault in Ogive. The worker's log has the details." });
    }
  } finally {
    clearInterval(heart);
  }
}
