import { compareItems, type CatalogChanges } from "@/lib/catalog/compare";
import { markdownOf } from "@/lib/catalog/questions";
import type { Catalog } from "@/lib/catalog/schema";
import { prisma } from "@/lib/db/prisma";
import type { Problem } from "@/lib/errors";
import { textFault } from "@/lib/formats/markdown";
import { authorize, type Principal } from "../accounts/principal";
import { countsOf, countWithoutContent, courseOf } from "./publish-catalog";
import { loadVersion } from "./versions";

export interface CatalogReview {
  catalogId: string;
  name: string;
  topics: number;
  questions: number;
  cards: number;
  /** Items with no content: an API client can be sent to them, but the player leaves them out. */
  withoutContent: number;
  /** Texts that would not look as meant. They do not stop publishing. */
  warnings: Problem[];
  /** The published catalog with the same id, if there is one. */
  replaces?: { name: string; version: number; isPublic: boolean; changes: CatalogChanges };
}

/** Setting formulas takes time, so a very large catalog is sampled from its start. */
const ITEMS_PROOFREAD = 1000;

function textWarnings({ items }: Catalog): Problem[] {
  return items.slice(0, ITEMS_PROOFREAD).flatMap(({ content }, at) =>
    (content ? markdownOf(content) : []).flatMap(([field, text]) => {
      const message = textFault(text);
      return message ? { path: `items[${at}].content.${field}`, message } : [];
    }),
  );
}

/** What publishing a document would do. Throws every problem in it, and saves nothing. */
export async function reviewCatalog(
  principal: Principal,
  workspaceId: string,
  document: unknown,
): Promise<CatalogReview> {
  authorize(principal, workspaceId, "catalogs:write");
  const course = await courseOf(document);
  const { catalog_id: catalogId, display_name: name } = course.catalog;
  const review = {
    catalogId,
    name,
    warnings: textWarnings(course.catalog),
    ...countsOf(course),
    withoutContent: countWithoutContent(course),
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
