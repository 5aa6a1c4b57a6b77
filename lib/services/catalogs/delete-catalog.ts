import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { auditEntry } from "../audit";
import { openCatalog, type CatalogAddress } from "./find-catalog";

/** Its sessions end for good. Learners' events stay, and count again if a catalog with the same id is uploaded. */
export async function deleteCatalog(principal: Principal, address: CatalogAddress): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  await prisma().$transaction([
    prisma().catalog.update({
      where: { id: rowId },
      data: { currentVersionId: null, isPublic: false, linkSalt: null },
    }),
    prisma().draft.deleteMany({ where: { catalogId: rowId } }),
    prisma().session.deleteMany({ where: { enrolment: { catalogId: rowId } } }),
    prisma().itemAnnotation.deleteMany({ where: { catalogId: rowId } }),
    prisma().auditEntry.create(auditEntry(principal, address.workspaceId, "delete", `Deleted ${address.catalogId}`)),
  ]);
}
