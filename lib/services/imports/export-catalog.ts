import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { exportFormats, isExportName } from "@/lib/formats/export/formats";
import { imageNamesIn } from "@/lib/formats/images";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { runExportOnThread } from "../jobs/threads";

/** The published version as a file. `format` is its extension. */
export async function exportCatalog(
  principal: Principal,
  address: CatalogAddress,
  format: string,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; type: string; name: string }> {
  const { versionId, workspaceId, catalogId } = await openCatalog(principal, address, "catalogs:read");
  if (!isExportName(format))
    throw new OgiveError("bad_request", `The formats are ${Object.keys(exportFormats).join(", ")}.`);
  const { document } = await prisma().catalogVersion.findUniqueOrThrow({
    where: { id: versionId },
    select: { document: true },
  });
  const images =
    format === "zip"
      ? await prisma().image.findMany({
          where: { workspaceId, name: { in: imageNamesIn(document) } },
          select: { name: true, bytes: true },
          orderBy: { name: "asc" },
        })
      : [];
  const written = await runExportOnThread({ format, document, images });
  if ("error" in written) throw new OgiveError("too_large", written.error);
  return { bytes: written.bytes, type: exportFormats[format].type, name: `${catalogId}.${format}` };
}
