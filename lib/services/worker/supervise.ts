/* Runs one job on another thread, and keeps its row up to date meanwhile. */
import { z } from "zod";
import { isOutage } from "@/lib/db/outage";
import { prisma, transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { logFault } from "@/lib/log";
import type { Outcome, Progress } from "../jobs/job";
import { signalJobs } from "../jobs/queue";
import { runJobOnThread } from "../jobs/threads";

const HEARTBEAT_MS = 500;
/** Only the latest run of a job may write to its row, and only until it is cancelled. */
const IS_OURS = "id = $id and runs = $run and status = 'running'";

const claim = sql(
  `update ogive.jobs set status = 'running', runs = runs + 1, heartbeat_at = now(), progress = 0, stage = null
   where id = $id and status = 'queued' returning runs as run`,
  { run: z.int() },
);

const noteProgress = sql(
  `update ogive.jobs set heartbeat_at = now(), progress = $progress, stage = $stage where ${IS_OURS}`,
);

const noteEnd = sql(
  `update ogive.jobs set status = $status, result = $result, error = $error, progress = 1, stage = null, upload = null,
     finished_at = now() where ${IS_OURS}`,
);

const requeue = sql(`update ogive.jobs set status = 'queued' where ${IS_OURS}`);

async function finish(id: string, run: number, outcome: Outcome): Promise<void> {
  const ending =
    "error" in outcome
      ? { status: "failed", result: null, error: outcome.error }
      : { status: "done", result: JSON.stringify(outcome.result), error: null };
  await noteEnd.run(prisma(), { id, run, ...ending });
}

const handBack = (id: string, run: number) =>
  transaction(async (db) => {
    await requeue.run(db, { id, run });
    await signalJobs(db, [id]);
  });

/** When `stopping` is signalled, the job goes back to the queue for the next worker. */
export async function supervise(id: string, stopping: AbortSignal): Promise<void> {
  const claimed = await claim.first(prisma(), { id });
  if (!claimed) return;
  const { run } = claimed;
  const lost = new AbortController();
  let latest: Partial<Progress> = {};
  const beat = async () => {
    const { progress = 0, stage } = latest;
    if ((await noteProgress.run(prisma(), { id, run, progress, stage })) === 0) lost.abort();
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
      await finish(id, run, { error: failure("internal", "job_fault").message });
    }
  } finally {
    clearInterval(heart);
  }
}
