import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";
import { fromStore } from "./versions";

/** The current version as it was sent, answer keys included. */
export async function readCatalog(principal: Principal, address: CatalogAddress): Promise<unknown> {
  const { versionId } = await openCatalog(principal, address, "catalogs:read");
  const { document } = await prisma().catalogVersion.findUniqueOrThrow({
    where: { id: versionId },
    select: { document: true },
  });
  return fromStore(document);
}
