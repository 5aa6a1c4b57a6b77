import { compareItems, type CatalogChanges } from "@/lib/catalog/compare";
import { prisma } from "@/lib/db/prisma";
import { authorize, type Principal } from "../accounts/principal";
import { countsOf, courseOf } from "./publish-catalog";
import { loadVersion } from "./versions";

export interface CatalogReview {
  catalogId: string;
  name: string;
  topics: number;
  questions: number;
  cards: number;
  /** Items with no content: an API client can be sent to them, but the player leaves them out. */
  withoutContent: number;
  /** The published catalog with the same id, if there is one. */
  replaces?: { name: string; version: number; isPublic: boolean; changes: CatalogChanges };
}

/** What publishing a document would do. Throws every problem in it, and saves nothing. */
export async function reviewCatalog(
  principal: Principal,
  workspaceId: string,
  document: unknown,
): Promise<CatalogReview> {
  authorize(principal, workspaceId, "catalogs:write");
  const course = courseOf(document);
  const { catalog_id: catalogId, display_name: name } = course.catalog;
  const review = {
    catalogId,
    name,
    ...countsOf(course),
    withoutContent: course.items.size - course.playable.items.size,
  };

  const existing = await prisma().catalog.findFirst({
    where: { workspaceId, externalId: catalogId },
    select: { isPublic: true, currentVersion: { select: { id: true, number: true, displayName: true } } },
  });
  if (!existing?.currentVersion) return review;
  const { id, number, displayName } = existing.currentVersion;
  const changes = compareItems((await loadVersion(id)).catalog, course.catalog);
  return { ...review, replaces: { name: displayName, version: number, isPublic: existing.isPublic, changes } };
}
