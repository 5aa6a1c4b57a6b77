import { z } from "zod";
import type { ApiClient } from "@/lib/services/accounts/principal";
import { cancelJob, readJob } from "@/lib/services/jobs/read-jobs";
import { openTest } from "@/lib/services/testing/find-test";
import { startSimulation } from "@/lib/services/testing/study-draft";
import { operation } from "./operation";
import { time } from "./schemas";
import { snakeCased } from "./snake-case";
import { testChoice } from "./stateless";

export const job = z.object({
  job_id: z.string(),
  kind: z.string(),
  catalog_id: z.string().nullable(),
  status: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  progress: z.number().describe("From 0 to 1."),
  stage: z.string().nullable(),
  result: z.unknown().describe("Null until it is done; then as the operation that started it says."),
  error: z.string().nullable(),
  created_at: time,
  finished_at: time.nullable(),
});

export async function wireJob(client: ApiClient, jobId: string): Promise<z.input<typeof job>> {
  const { result, ...found } = await readJob(client, client.workspaceId, jobId);
  // The keys of a tuning's result are item ids.
  return { ...snakeCased(found), job_id: found.id, result: found.kind === "tune" ? result : snakeCased(result) };
}

export const startsJob = { method: "POST", scope: "catalogs:write", status: 202, reply: job } as const;

export const jobOperations = [
  operation(
    {
      ...startsJob,
      id: "startSimulation",
      path: "/simulations",
      summary: "Start simulating a test or a design",
      description:
        "The job's result has `summary`, with `bias`, `rmse`, `mean_length`, `max_exposure` and `overlap`; and `by_ability`.",
      body: testChoice.safeExtend({
        examinees: z.int().min(10).max(100_000).default(1000),
        seed: z.string().max(200).optional(),
      }),
    },
    async ({ client, workspaceId, body: { catalog_id: catalogId, test_id: testId, design, examinees, seed } }) => {
      const address = { workspaceId, catalogId };
      const own =
        testId === undefined
          ? undefined
          : (await openTest(client, { ...address, testId }, "catalogs:write")).definition;
      const draft = { test_id: "test", display_name: "", filter: own?.filter, design: design ?? own?.design };
      return wireJob(client, await startSimulation(client, address, { draft, examinees, seed }));
    },
  ),
  operation(
    {
      id: "readJob",
      method: "GET",
      path: "/jobs/{job_id}",
      scope: "catalogs:write",
      summary: "Read a job's progress or result",
      reply: job,
    },
    ({ client, params }) => wireJob(client, params.job_id),
  ),
  operation(
    {
      id: "cancelJob",
      method: "POST",
      path: "/jobs/{job_id}/cancel",
      scope: "catalogs:write",
      summary: "Cancel a job",
      reply: job,
    },
    async ({ client, workspaceId, params }) =>
      wireJob(client, (await cancelJob(client, workspaceId, params.job_id)).id),
  ),
];
