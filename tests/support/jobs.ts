import { afterAll, beforeAll, vi } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { readJob } from "@/lib/services/jobs/read-jobs";
import { startWorker } from "@/lib/services/worker/start-worker";

/** The job, once `holds` is true of it. */
export const jobOnce = (id, holds, workspaceId = "default") =>
  vi.waitUntil(() => readJob(operator, workspaceId, id).then((job) => holds(job) && job), {
    timeout: 100_000,
    interval: 50,
  });

export const endOf = (id) => jobOnce(id, ({ finishedAt }) => finishedAt !== null);

/** The result of a job that must succeed. */
export async function resultOf(id) {
  const { status, result, error } = await endOf(await id);
  if (status !== "done") throw new Error(`The job ended as ${status}: ${error}`);
  return result;
}

/** A worker in this process, on the database of `useDatabase`. */
export function useWorker() {
  let worker;
  beforeAll(async () => {
    worker = await startWorker();
  });
  afterAll(() => worker?.stop());
}
