import { transaction } from "@/lib/db/prisma";
import { requireAccount, type Principal } from "../../accounts/principal";
import { openCatalog, type CatalogAddress } from "../../catalogs/find-catalog";

/** Lets an author see the course as a new learner again. */
export async function resetPreview(principal: Principal, address: CatalogAddress): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "course:preview");
  const where = { catalogRowId: rowId, userId: requireAccount(principal).id, isPreview: true };
  await transaction(async (db) => {
    await db.enrolment.deleteMany({ where });
    await db.testEnrolment.deleteMany({ where });
  });
}
