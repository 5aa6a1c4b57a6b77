import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { exportFormats, isExportName } from "@/lib/formats/export/formats";
import { imageNamesIn } from "@/lib/formats/images";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { runOnExportThread } from "../jobs/threads";
import type { ExportOrder, Written } from "./write-export";

/** The published version as a file. `format` is its extension. */
export async function exportCatalog(
  principal: Principal,
  address: CatalogAddress,
  format: string,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; type: string; name: string }> {
  const { versionId, workspaceId, catalogId } = await openCatalog(principal, address, "catalogs:read");
  if (!isExportName(format))
    throw failure("bad_request", "no_such_export_format", { formats: Object.keys(exportFormats).join(", ") });
  const { document } = await prisma().catalogVersion.findUniqueOrThrow({
    where: { id: versionId },
    select: { document: true },
  });
  const images =
    format === "zip" || format === "xml"
      ? await prisma().image.findMany({
          where: { workspaceId, name: { in: imageNamesIn(document) } },
          select: { name: true, bytes: true },
          orderBy: { name: "asc" },
        })
      : [];
  const order: ExportOrder = { format, document, images };
  const written = (await runOnExportThread("exportFile", order)) as Written;
  if ("reason" in written) throw failure("too_large", written.reason, written.values);
  return { bytes: written.bytes, type: exportFormats[format].type, name: `${catalogId}.${format}` };
}
