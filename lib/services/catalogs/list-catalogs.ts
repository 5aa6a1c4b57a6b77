import { prisma, type CatalogWhere } from "@/lib/db/prisma";
import { DEFAULT_WORKSPACE, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import type { PublishedCatalog } from "./find-catalog";
import { visibilityOf, type Visibility } from "./set-visibility";

export interface CatalogSummary extends PublishedCatalog {
  visibility: Visibility;
  name: string;
  description: string | null;
  version: number;
  publishedAt: Date;
  topics: number;
  questions: number;
  cards: number;
}

/** The caller's `where` keeps it to what its principal may see. */
export async function summariesWhere(where: CatalogWhere): Promise<CatalogSummary[]> {
  const rows = await prisma().catalog.findMany({
    where,
    include: { currentVersion: { omit: { document: true } } },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  return rows.flatMap(({ id, workspaceId, catalogId, isPublic, linkSalt, currentVersion: version }) => {
    if (!version) return [];
    return {
      rowId: id,
      workspaceId,
      catalogId,
      isPublic,
      visibility: visibilityOf({ isPublic, linkSalt }),
      versionId: version.id,
      name: version.displayName || catalogId,
      description: version.description,
      version: version.number,
      publishedAt: version.createdAt,
      topics: version.topicCount,
      questions: version.questionCount,
      cards: version.cardCount,
    };
  });
}

export async function listCatalogs(principal: Principal, workspaceId: string): Promise<CatalogSummary[]> {
  authorize(principal, "catalogs:read", { workspaceId });
  return summariesWhere({ workspaceId });
}

/** What anyone is shown. A public course of another workspace is open too, but only to those who have its address. */
export const listedForAll = { workspaceId: DEFAULT_WORKSPACE, isPublic: true } satisfies CatalogWhere;

const begunBy = (personId: string) => ({ enrolments: { some: { userId: personId, isPreview: false } } });

/** The courses that a person may take, as the rule `course:take` decides it for one. */
export function openTo(personId: string): CatalogWhere {
  return {
    OR: [
      { isPublic: true },
      { workspace: { memberships: { some: { personId } } } },
      { linkSalt: { not: null }, ...begunBy(personId) },
    ],
  };
}

/** The courses that a person is offered: the listed ones, those of their workspaces, and others they have begun. */
export function offeredTo(personId: string): CatalogWhere {
  return {
    OR: [
      listedForAll,
      { workspace: { memberships: { some: { personId } } } },
      { ...openTo(personId), ...begunBy(personId) },
    ],
  };
}
