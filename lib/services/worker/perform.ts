import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, isOgiveError } from "@/lib/errors";
import { isRecord } from "@/lib/validation";
import { regrade } from "../calibration/regrade";
import { runCalibration, runDriftCheck } from "../calibration/run-calibration";
import { runImport } from "../imports/import-job";
import { jobKinds, type JobContext, type JobKind, type Outcome } from "../jobs/job";
import { fitCatalogModel } from "../learning/fitting/fit-catalog-model";
import { importLog } from "../learning/import-log";
import { runTechnicalReport } from "../reports/technical-report";
import { runSimulation, runTuning } from "../testing/run-study";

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
  technical_report: runTechnicalReport,
};

const jobToRun = sql("select kind, input, upload from ogive.jobs where id = $id", {
  kind: z.enum(jobKinds),
  input: z.custom<never>(isRecord),
  upload: z.instanceof(Uint8Array).nullable(),
});

export async function perform(id: string, report: JobContext<never>["report"]): Promise<Outcome> {
  const job = await jobToRun.first(prisma(), { id });
  if (!job) return { error: failure("not_found", "job_course_deleted").message };
  try {
    return { result: await kinds[job.kind]({ id, input: job.input, upload: job.upload, report }) };
  } catch (error) {
    if (isOgiveError(error)) return { error: error.message };
    throw error;
  }
}
