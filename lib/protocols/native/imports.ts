import { z } from "zod";
import { parseJson } from "@/lib/formats/json";
import { startImport } from "@/lib/services/imports/import-job";
import { importOptionsSchema } from "@/lib/services/imports/plan-import";
import { startLogImport } from "@/lib/services/learning/import-log";
import { bodyLimits } from "../http/read-body";
import { startsJob, wireJob } from "./jobs";
import { operation } from "./operation";
import { fileName, flag } from "./schemas";

/** What a query cannot spell plainly, it spells as JSON. */
const asJson = <Schema extends z.ZodType>(schema: Schema) =>
  z
    .string()
    .transform((given) => parseJson(given, "The query"))
    .pipe(schema as z.ZodType<z.output<Schema>>)
    .optional();

const { shape } = importOptionsSchema;

const importQuery = z.strictObject({
  file_name: fileName,
  publish: flag.describe("Without it the file is only reviewed."),
  course: shape.course.describe(
    "The catalog to update or make. By default an export's own, the one that has most of its questions, or a new one.",
  ),
  name: shape.name.describe("Of a new catalog."),
  public: flag,
  remove_missing: flag.describe("Whether the catalog's items that are not in the file go."),
  based_on: asJson(shape.based_on).describe("The version that was reviewed, or 0 for none; a later one is not undone."),
  encoding: shape.encoding,
  no_header: flag,
  keys: shape.keys.describe("How answers name options, where the result's `keyDoubt` shows that to be open."),
  matches: asJson(shape.matches).describe(
    "A JSON object: `same` or `new` for each id in the result's `course.matches`.",
  ),
  type: shape.type.describe("Of the rows that name none."),
  columns: asJson(shape.columns).describe("A JSON object: what each of a table's columns holds."),
  scale: asJson(shape.scale).describe("A JSON list: the options of ratings that have none."),
});

export const importOperations = [
  operation(
    {
      ...startsJob,
      id: "importQuestions",
      path: "/imports",
      megabytes: bodyLimits.catalog,
      summary: "Start reviewing or importing a file of questions",
      description:
        "The job's result has the `format`, `problems`, `warnings` and `course`; or a `refusal` if the file cannot be read.",
      query: importQuery,
      file: "In any format that the studio imports.",
    },
    async ({ client, workspaceId, query: { file_name: name, ...options }, bytes }) =>
      wireJob(client, await startImport(client, workspaceId, { name, bytes }, options)),
  ),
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
