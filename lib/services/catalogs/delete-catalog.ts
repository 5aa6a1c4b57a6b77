import { transaction } from "@/lib/db/prisma";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";

/** Its sessions end for good. Learners' events stay, and count again if a catalog with the same id is uploaded. */
export async function deleteCatalog(principal: Principal, address: CatalogAddress): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  await transaction(async (db) => {
    await db.catalog.update({
      where: { id: rowId },
      data: { currentVersionId: null, isPublic: false, linkSalt: null },
    });
    await db.courseImport.deleteMany({ where: { catalogRowId: rowId } });
    await db.draft.deleteMany({ where: { catalogRowId: rowId } });
    await db.session.deleteMany({ where: { enrolment: { catalogRowId: rowId } } });
    await db.itemAnnotation.deleteMany({ where: { catalogRowId: rowId } });
    await audit(db, principal, address.workspaceId, "delete", `Deleted ${address.catalogId}`);
  });
}
