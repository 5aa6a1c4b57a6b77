import { availableParallelism } from "node:os";
import { studyItems } from "@/lib/catalog/calibration/study-items";
import { readEvidence } from "@/lib/formats/read-evidence";
import { operator } from "../accounts/principal";
import { findCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import type { JobContext } from "../jobs/job";
import { shardThreads } from "../jobs/shard-threads";
import { readFirstAnswers } from "./first-answers";
import { publishRun, type CalibrationRun } from "./publish-calibration";
import type { CalibrationInput } from "./start-calibration";

/** A core is left for learners' requests. */
const JOB_THREADS = Math.max(1, Math.min(4, availableParallelism() - 1));

async function run(
  { id, input, upload, report }: JobContext<CalibrationInput>,
  isCheck: boolean,
): Promise<CalibrationRun> {
  const { plan, fileName } = input;
  const catalog = await findCatalog(input);
  const version = await loadVersion(catalog.versionId);
  const reading = (share: number) => report(0.3 * share, "Reading the answers");
  reading(0);
  const { evidence, notes } = upload
    ? readEvidence(version, upload, fileName ?? "The file")
    : { evidence: await readFirstAnswers(catalog.rowId, version, reading), notes: [] };
  const onProgress = (share: number) =>
    report(0.3 + 0.7 * share, isCheck ? "Checking the items" : "Calibrating the items");
  const result = {
    ...(await studyItems(version, evidence, plan, { isCheck, threads: shardThreads(JOB_THREADS), onProgress })),
    versionId: version.id,
    fileName,
    notes,
  };
  if (plan.publish !== "nothing") {
    const items = result.items.filter(
      ({ isSeed, scale }) => (isSeed || plan.publish === "all") && !result.scales[scale]?.isAdrift,
    );
    const isSound = result.scales.every(({ converged }) => converged);
    if (isSound) await publishRun(operator, await findCatalog(input), id, { ...result, items });
  }
  return result;
}

export const runCalibration = (context: JobContext<CalibrationInput>) => run(context, false);
export const runDriftCheck = (context: JobContext<CalibrationInput>) => run(context, true);
