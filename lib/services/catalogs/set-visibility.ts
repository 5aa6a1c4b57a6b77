import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";

export async function setVisibility(principal: Principal, address: CatalogAddress, isPublic: boolean): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  await prisma().catalog.update({ where: { id: rowId }, data: { isPublic } });
}
