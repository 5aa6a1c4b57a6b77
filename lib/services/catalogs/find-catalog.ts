import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma } from "@/lib/db/prisma";
import { failure, OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { authorize, type Action } from "../accounts/rights";
import { markableLearners, visibleLearners, type VisibleLearners } from "../accounts/visible-learners";

/** `catalogId` is always the document's own `catalog_id`. The id of its row is a `rowId` or a `catalogRowId`. */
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
  failure("not_found", "no_such_catalog", { id: quote(catalogId) });

export async function findCatalog({ workspaceId, catalogId }: CatalogAddress): Promise<PublishedCatalog> {
  const row =
    ID_PATTERN.test(workspaceId) &&
    ID_PATTERN.test(catalogId) &&
    (await prisma().catalog.findUnique({ where: { workspaceId_catalogId: { workspaceId, catalogId } } }));
  if (!row || !row.currentVersionId) throw noSuchCatalog(catalogId);
  return { workspaceId, catalogId, rowId: row.id, isPublic: row.isPublic, versionId: row.currentVersionId };
}

export async function openCatalog(
  principal: Principal,
  address: CatalogAddress,
  action: Action,
): Promise<PublishedCatalog> {
  authorize(principal, action, address);
  return findCatalog(address);
}

/** For a list, report or export: the catalog, and the learners who may be in it. */
export async function openWithLearners(
  principal: Principal,
  address: CatalogAddress,
  action: Action = "state:read",
): Promise<PublishedCatalog & { learners: VisibleLearners }> {
  const catalog = await openCatalog(principal, address, action);
  return { ...catalog, learners: await visibleLearners(principal, address) };
}

/** The catalog, and the learners whose marks in it the principal may change. */
export async function openForMarking(
  principal: Principal,
  address: CatalogAddress,
  action: "marks:write" | "state:read" = "marks:write",
): Promise<PublishedCatalog & { learners: VisibleLearners }> {
  const catalog = await openCatalog(principal, address, action);
  return { ...catalog, learners: await markableLearners(principal, address, catalog.rowId) };
}
