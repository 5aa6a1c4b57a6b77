import { limits } from "@/lib/formats/limits";
import type { Person } from "@/lib/services/accounts/principal";
import { authorize } from "@/lib/services/accounts/rights";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { startLogImport } from "@/lib/services/learning/import-log";
import { exportLearning } from "@/lib/services/reports/export-learning";
import { readBytes } from "../http/read-bytes";
import { browserRoute, fileRoute } from "./browser-route";
import { jobAddress } from "./job-routes";

interface CourseParams {
  workspace: string;
  catalog: string;
}

const LONGEST_NAME = 100;

/** A table that is sent as the request's body, with its name in `?name=`. */
async function uploadedTable(person: Person, address: CatalogAddress, request: Request) {
  // Before so large a body is read.
  authorize(person, "catalogs:write", address);
  const name =
    new URL(request.url).searchParams
      .get("name")
      ?.replace(/\p{Control}/gu, "")
      .slice(0, LONGEST_NAME) || "The file";
  return { name, bytes: await readBytes(request, limits.questionFileBytes, name) };
}

export const logImportRoute = browserRoute<CourseParams>(async (person, request, { workspace, catalog }) => {
  const address = { workspaceId: workspace, catalogId: catalog };
  return jobAddress(workspace, await startLogImport(person, address, await uploadedTable(person, address, request)));
});

export const responsesRoute = browserRoute<CourseParams>(async (person, request, { workspace, catalog }) => {
  const address = { workspaceId: workspace, catalogId: catalog };
  return jobAddress(
    workspace,
    await startCalibration(person, address, { file: await uploadedTable(person, address, request) }),
  );
});

export const learningExportRoute = fileRoute<CourseParams>(async (visitor, request, { workspace, catalog }) => {
  const layout = new URL(request.url).searchParams.has("answers") ? "answers" : "progress";
  const parts = await exportLearning(visitor, { workspaceId: workspace, catalogId: catalog }, layout);
  const text = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const part = await parts.next();
      if (part.done) stream.close();
      else stream.enqueue(Buffer.from(part.value));
    },
  });
  return { text, type: "text/csv", name: `${catalog}-${layout}.csv` };
});
