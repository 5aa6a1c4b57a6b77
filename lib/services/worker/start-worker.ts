import { Logger, run } from "graphile-worker";
import { z } from "zod";
import { createPool } from "@/lib/db/pool";
import { log, logFault } from "@/lib/log";
import { settings } from "@/lib/settings";
import { recoverJobs, TASK } from "../jobs/queue";
import { JOBS_AT_ONCE } from "../jobs/threads";
import { queueScheduledJobs } from "./schedule";
import { supervise } from "./supervise";

const RECOVER_EVERY_MS = 15_000;
const SCHEDULE_EVERY_MS = 5 * 60_000;
/** A transaction pooler passes on no notifications, so the queue is also polled. */
const POLL_MS = 1000;

const payloadSchema = z.object({ id: z.guid() });

const logger = new Logger(() => (level: string, message) => {
  if (level === "error") log().warn(`Job queue: ${message}`);
});

function repeat(work: () => Promise<void>, everyMs: number): NodeJS.Timeout {
  return setInterval(() => void work().catch(logFault), everyMs);
}

/** Takes jobs from the install's queue until it is stopped. Any number of workers can run, on any machines. */
export async function startWorker(): Promise<{ stop(): Promise<void> }> {
  const stopping = new AbortController();
  // The queue holds a connection for good, and so has a pool of its own.
  const pgPool = createPool(settings().databaseUrl ?? "");
  await recoverJobs();
  const runner = await run({
    pgPool,
    logger,
    concurrency: JOBS_AT_ONCE,
    pollInterval: POLL_MS,
    parsedCronItems: [],
    noHandleSignals: true,
    noPreparedStatements: true,
    taskList: { [TASK]: (payload) => supervise(payloadSchema.parse(payload).id, stopping.signal) },
  });
  const timers = [repeat(recoverJobs, RECOVER_EVERY_MS), repeat(queueScheduledJobs, SCHEDULE_EVERY_MS)];
  return {
    async stop() {
      for (const timer of timers) clearInterval(timer);
      const stopped = runner.stop();
      stopping.abort();
      await stopped;
      await pgPool.end();
    },
  };
}
