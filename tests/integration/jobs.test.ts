import { beforeAll, expect, onTestFinished, test } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { recoverJobs } from "@/lib/services/jobs/queue";
import { cancelJob, readJob } from "@/lib/services/jobs/read-jobs";
import { startSimulation, startTuning } from "@/lib/services/testing/study-draft";
import { startWorker } from "@/lib/services/worker/start-worker";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { endOf, jobOnce, resultOf } from "../support/jobs";
import { firstOwner, newAccount, newWorkspace } from "../support/people";
import { spawnOgive } from "../support/server";

const database = useDatabase();
const address = { workspaceId: "default", catalogId: "chain" };
const design = { select: { exposure: { type: "sympson_hetter", max_rate: 0.5 } }, stop: { max_items: 4 } };
const short = { draft: { test_id: "t", display_name: "Test", design }, examinees: 200 };
const long = {
  draft: { ...short.draft, design: { select: { criterion: "MEPV" }, stop: { max_items: 20 } } },
  examinees: 100_000,
};
const isUnderWay = ({ progress }) => progress > 0;
beforeAll(() => publishCatalog(operator, "default", chainCatalog("chain")));

async function workHere() {
  const worker = await startWorker();
  onTestFinished(worker.stop);
}

function workElsewhere() {
  const worker = spawnOgive(["worker"], { DATABASE_URL: database.databaseUrl });
  onTestFinished(() => void worker.child.kill("SIGKILL"));
  return worker;
}

test("a job waits for a worker, which runs it and keeps its result", async () => {
  const id = await startSimulation(operator, address, { ...short, fixedLength: 3 });
  expect(await readJob(operator, "default", id)).toMatchObject({ status: "queued", catalogId: "chain", result: null });
  await workHere();
  expect((await resultOf(id)).summary).toMatchObject({ examinees: 200, meanLength: 3, overlap: 1 });
  expect(Object.keys(await resultOf(startTuning(operator, address, short))).length).toBeGreaterThan(0);
  expect((await cancelJob(operator, "default", id)).status).toBe("done");
});

test("running jobs show their progress, and cancelling them frees the worker", async () => {
  await workHere();
  const ids = [await startSimulation(operator, address, long), await startSimulation(operator, address, long)];
  for (const id of ids) expect((await jobOnce(id, isUnderWay)).stage).toContain("simulated learners");
  const next = await startSimulation(operator, address, short);
  for (const id of ids) await cancelJob(operator, "default", id);
  expect((await endOf(next)).status).toBe("done");
  for (const id of ids) expect(await endOf(id)).toMatchObject({ status: "cancelled", result: null });
});

test("a stopped worker hands its job back, and a killed worker's job is taken up by another", async () => {
  const id = await startSimulation(operator, address, long);
  const runs = async () => (await database.sql("select runs from ogive.jobs where id = $1", [id]))[0].runs;
  const stopped = workElsewhere();
  await jobOnce(id, isUnderWay);
  stopped.child.kill("SIGTERM");
  expect((await stopped.ended).code).toBe(0);
  expect((await readJob(operator, "default", id)).status).toBe("queued");

  const killed = workElsewhere();
  await jobOnce(id, ({ status }) => status === "running");
  killed.child.kill("SIGKILL");
  await killed.ended;
  await recoverJobs();
  expect([(await readJob(operator, "default", id)).status, await runs()]).toEqual(["running", 2]);

  await database.sql(
    "update ogive.jobs set heartbeat_at = now() - interval '1 minute', input = jsonb_set(input::jsonb, '{population,count}', '10') where id = $1",
    [id],
  );
  await workHere();
  expect([(await resultOf(id)).summary.examinees, await runs()]).toEqual([10, 3]);
});

test("a job that keeps killing its workers fails, and says so", async () => {
  const id = await startSimulation(operator, address, short);
  await database.sql(
    "update ogive.jobs set status = 'running', runs = 5, heartbeat_at = now() - interval '1 minute' where id = $1",
    [id],
  );
  await recoverJobs();
  expect(await endOf(id)).toMatchObject({ status: "failed", error: expect.stringContaining("stopped 5 times") });
});

test("only a workspace's own authors start, read and cancel its jobs", async () => {
  const id = await startSimulation(operator, address, short);
  const [owner, outsider] = [await firstOwner(), await (await newAccount()).me()];
  await expect(startSimulation(outsider, address, short)).rejects.toMatchObject({ status: 403 });
  await expect(readJob(outsider, "default", id)).rejects.toMatchObject({ status: 403 });
  const other = await newWorkspace(owner);
  await expect(cancelJob(await owner.me(), other.id, id)).rejects.toMatchObject({ status: 404 });
  await expect(readJob(operator, "default", "no id")).rejects.toMatchObject({ status: 404 });
});
