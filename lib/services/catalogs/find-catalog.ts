import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { authorize, type Permission, type Principal } from "../accounts/principal";

/** How doors name a catalog: `catalogId` is the document's own `catalog_id`. */
export interface CatalogAddress {
  workspaceId: string;
  catalogId: string;
}

export interface PublishedCatalog extends CatalogAddress {
  rowId: string;
  isPublic: boolean;
  versionId: string;
}

export const noSuchCatalog = (catalogId: string): OgiveError =>
  new OgiveError("not_found", `No catalog has the id ${quote(catalogId)}.`);

/** Checks nobody's rights: for services that then do. */
export async function findCatalog({ workspaceId, catalogId }: CatalogAddress): Promise<PublishedCatalog> {
  const row =
    ID_PATTERN.test(workspaceId) &&
    ID_PATTERN.test(catalogId) &&
    (await prisma().catalog.findUnique({ where: { workspaceId_externalId: { workspaceId, externalId: catalogId } } }));
  if (!row || !row.currentVersionId) throw noSuchCatalog(catalogId);
  return { workspaceId, catalogId, rowId: row.id, isPublic: row.isPublic, versionId: row.currentVersionId };
}

export async function openCatalog(
  principal: Principal,
  address: CatalogAddress,
  permission: Permission,
): Promise<PublishedCatalog> {
  authorize(principal, address.workspaceId, permission);
  return findCatalog(address);
}
