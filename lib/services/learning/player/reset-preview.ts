import { prisma } from "@/lib/db/prisma";
import { requireAccount, type Principal } from "../../accounts/principal";
import { openCatalog, type CatalogAddress } from "../../catalogs/find-catalog";

/** Lets an author see the course as a new learner again. */
export async function resetPreview(principal: Principal, address: CatalogAddress): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:read");
  const where = { catalogId: rowId, userId: requireAccount(principal).id, isPreview: true };
  await prisma().$transaction([prisma().enrolment.deleteMany({ where }), prisma().testEnrolment.deleteMany({ where })]);
}
