import { z } from "zod";
import { startLogImport } from "@/lib/services/learning/import-log";
import { bodyLimits } from "../http/read-body";
import { startsJob, wireJob } from "./jobs";
import { operation } from "./operation";
import { fileName } from "./schemas";

export const importOperations = [
  operation(
    {
      ...startsJob,
      id: "importLog",
      path: "/catalogs/{catalog_id}/logs",
      megabytes: bodyLimits.catalog,
      summary: "Start importing learners' earlier answers",
      description: "It also needs `learning:write`. The job's result counts the `learners` and `events`.",
      query: z.strictObject({ file_name: fileName }),
      file: "A table with a row for each answer.",
    },
    async ({ client, workspaceId, params, query, bytes }) =>
      wireJob(
        client,
        await startLogImport(client, { workspaceId, catalogId: params.catalog_id }, { name: query.file_name, bytes }),
      ),
  ),
];
