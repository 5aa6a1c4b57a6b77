import { z } from "zod";
import { studySettingsSchema } from "@/lib/catalog/calibration/settings";
import { publishCalibration, rollBackCalibration } from "@/lib/services/calibration/publish-calibration";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import { bodyLimits } from "../http/read-body";
import { published } from "./catalogs";
import { startsJob, wireJob } from "./jobs";
import { catalogOf, operation } from "./operation";
import { fileName, flag } from "./schemas";

const path = "/catalogs/{catalog_id}/calibrations";
const CHECK_ONLY = "Only judge the items against their published curves.";
const RESULT =
  "The job's result has `scales`, and `items` with their parameters `before` and `after`, `figures` and `flags`.";
const makesVersion = { method: "POST", scope: "catalogs:write", reply: published } as const;

export const calibrationOperations = [
  operation(
    {
      ...startsJob,
      id: "startCalibration",
      path,
      summary: "Start calibrating a catalog's items from its learners' answers",
      description: RESULT,
      body: z.strictObject({
        settings: studySettingsSchema.optional().describe("In place of the catalog's own."),
        check_only: z.boolean().optional().describe(CHECK_ONLY),
      }),
    },
    async (call) => {
      const { settings, check_only: isCheck } = call.body;
      return wireJob(call.client, await startCalibration(call.client, catalogOf(call), { settings, isCheck }));
    },
  ),
  operation(
    {
      ...startsJob,
      id: "startCalibrationFromFile",
      path: `${path}/from-file`,
      megabytes: bodyLimits.catalog,
      summary: "Start calibrating them from a table of responses",
      description: RESULT,
      query: z.strictObject({ file_name: fileName, check_only: flag.describe(CHECK_ONLY) }),
      file: "A row for each person and a column for each item, with categories from 0.",
    },
    async (call) => {
      const request = { file: { name: call.query.file_name, bytes: call.bytes }, isCheck: call.query.check_only };
      return wireJob(call.client, await startCalibration(call.client, catalogOf(call), request));
    },
  ),
  operation(
    {
      ...makesVersion,
      id: "publishCalibration",
      path: `${path}/{job_id}/publish`,
      summary: "Publish a calibration's parameters",
    },
    async (call) => ({
      ...call.params,
      version: await publishCalibration(call.client, catalogOf(call), call.params.job_id),
    }),
  ),
  operation(
    {
      ...makesVersion,
      id: "rollBackCalibration",
      path: `${path}/roll-back`,
      summary: "Undo the last calibration that was published",
    },
    async (call) => ({ ...call.params, version: await rollBackCalibration(call.client, catalogOf(call)) }),
  ),
];
