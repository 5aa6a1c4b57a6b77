import { failure } from "@/lib/errors";
import { exportFormats } from "@/lib/formats/export/formats";
import { asCsv, asWorkbook } from "@/lib/formats/export/spreadsheet";
import { template } from "@/lib/formats/export/template";
import { parseJson } from "@/lib/formats/json";
import { limits } from "@/lib/formats/limits";
import { authorize } from "@/lib/services/accounts/rights";
import { exportCatalog } from "@/lib/services/imports/export-catalog";
import { startImport } from "@/lib/services/imports/import-job";
import { readReview } from "@/lib/services/imports/read-review";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { readBytes } from "../http/read-bytes";
import { browserRoute, fileRoute } from "./browser-route";
import { jobAddress } from "./job-routes";

/** The body is the file; `?name` names it, and `?options` has JSON. */
export const importRoute = browserRoute<{ workspace: string }>(async (person, request, { workspace }) => {
  authorize(person, "catalogs:create", { workspaceId: workspace });
  const asked = new URL(request.url).searchParams;
  const file = { name: asked.get("name") ?? "", bytes: await readBytes(request, limits.questionFileBytes, "The file") };
  return jobAddress(
    workspace,
    await startImport(person, workspace, file, parseJson(asked.get("options") ?? "{}", "The request")),
  );
});

export const reviewRoute = browserRoute<{ workspace: string; job: string }>(
  async (person, request, { workspace, job }) =>
    readReview(person, workspace, job, await readJsonBody(request, bodyLimits.small)),
);

/** As JSON, unless `?format` says otherwise. */
export const exportRoute = fileRoute<{ workspace: string; catalog: string }>(
  async (visitor, request, { workspace, catalog }) => {
    const format = new URL(request.url).searchParams.get("format") ?? "json";
    const { bytes, ...file } = await exportCatalog(visitor, { workspaceId: workspace, catalogId: catalog }, format);
    return { ...file, text: bytes };
  },
);

export const templateRoute = fileRoute<{ format: string }>(async (_visitor, _request, { format }) => {
  if (format !== "csv" && format !== "xlsx") throw failure("not_found", "no_such_template");
  const bytes = new Uint8Array(format === "csv" ? asCsv(template) : await asWorkbook(template));
  return { text: bytes, type: exportFormats[format].type, name: `questions.${format}` };
});
