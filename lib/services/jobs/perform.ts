import { pool } from "@/lib/db/pool";
import { isOgiveError } from "@/lib/errors";
import { regrade } from "../calibration/regrade";
import { runCalibration, runDriftCheck } from "../calibration/run-calibration";
import { runImport } from "../imports/import-job";
import { fitCatalogModel } from "../learning/fitting/fit-catalog-model";
import { importLog } from "../learning/import-log";
import { runSimulation, runTuning } from "../testing/run-study";
import type { JobContext, JobKind, Outcome } from "./job";

/** Each takes the input that its own service queued. */
const kinds: Record<JobKind, (context: JobContext<never>) => Promise<unknown>> = {
  simulate: runSimulation,
  tune: runTuning,
  fit_model: fitCatalogModel,
  import_log: importLog,
  import_questions: runImport,
  calibrate: runCalibration,
  check_drift: runDriftCheck,
  regrade,
};

export async function perform(id: string, report: JobContext<never>["report"]): Promise<Outcome> {
  const { rows } = await pool().query<{ kind: JobKind } & Pick<JobContext<never>, "input" | "upload">>(
    "select kind, input, upload from ogive.jobs where id = $1",
    [id],
  );
  const [job] = rows;
  if (!job) return { error: "Its course was deleted." };
  try {
    return { result: await kinds[job.kind]({ ...job, id, report }) };
  } catch (error) {
    if (isOgiveError(error)) return { error: error.message };
    throw error;
  }
}
