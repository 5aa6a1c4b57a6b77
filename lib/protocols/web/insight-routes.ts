import { limits } from "@/lib/formats/limits";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import { startLogImport } from "@/lib/services/learning/import-log";
import { exportLearning } from "@/lib/services/reports/export-learning";
import { failureResponse } from "../http/failure";
import { readBytes } from "../http/read-bytes";
import { browserRoute } from "./browser-route";
import { jobAddress } from "./job-routes";
import { renewedVisitor } from "./visitor";

interface CourseParams {
  workspace: string;
  catalog: string;
}

const LONGEST_NAME = 100;

/** A table that is sent as the request's body, with its name in `?name=`. */
async function uploadedTable(request: Request): Promise<{ name: string; bytes: Uint8Array }> {
  const name =
    new URL(request.url).searchParams
      .get("name")
      ?.replace(/\p{Control}/gu, "")
      .slice(0, LONGEST_NAME) || "The file";
  return { name, bytes: await readBytes(request, limits.questionFileBytes, name) };
}

export const logImportRoute = browserRoute<CourseParams>(async (person, request, { workspace, catalog }) => {
  const address = { workspaceId: workspace, catalogId: catalog };
  return jobAddress(workspace, await startLogImport(person, address, await uploadedTable(request)));
});

export const responsesRoute = browserRoute<CourseParams>(async (person, request, { workspace, catalog }) => {
  const address = { workspaceId: workspace, catalogId: catalog };
  return jobAddress(workspace, await startCalibration(person, address, { file: await uploadedTable(request) }));
});

export async function learningExportRoute(request: Request, { params }: { params: Promise<CourseParams> }) {
  try {
    const { workspace, catalog } = await params;
    const layout = new URL(request.url).searchParams.has("answers") ? "answers" : "progress";
    const parts = await exportLearning(await renewedVisitor(), { workspaceId: workspace, catalogId: catalog }, layout);
    const body = new ReadableStream<Uint8Array>({
      async pull(stream) {
        const part = await parts.next();
        if (part.done) stream.close();
        else stream.enqueue(Buffer.from(part.value));
      },
    });
    return new Response(body, {
      headers: {
        "content-type": "text/csv; charset=utf-8",
        "content-disposition": `attachment; filename="${catalog}-${layout}.csv"`,
        "cache-control": "no-store",
      },
    });
  } catch (error) {
    return failureResponse(error);
  }
}
