import { exportFormats } from "@/lib/formats/export/formats";
import { exportGradebook } from "@/lib/services/gradebook/export-gradebook";
import { fileRoute } from "./browser-route";

export const gradebookRoute = fileRoute<{ workspace: string; class: string }>(async (visitor, request, params) => {
  const query = new URL(request.url).searchParams;
  const format = query.get("format") === "xlsx" ? "xlsx" : "csv";
  const address = { workspaceId: params.workspace, classId: params.class };
  const text = await exportGradebook(visitor, address, format, { withLeavers: query.has("leavers") });
  return { text, type: exportFormats[format].type, name: `${address.classId}-gradebook.${format}` };
});
