import { z } from "zod";
import { listChanges, type PartChange } from "@/lib/catalog/parts/changes";
import { partsOf } from "@/lib/catalog/parts/parts";
import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";
import { readDocument } from "./versions";

export const VERSIONS_PER_PAGE = 25;

export interface VersionSummary {
  number: number;
  publishedAt: Date;
  /** Null for one that came from an API key, the command line or a job. */
  authorName: string | null;
  note: string | null;
  isCurrent: boolean;
  topics: number;
  questions: number;
  cards: number;
}

/** Newest first. */
export async function listVersions(
  principal: Principal,
  address: CatalogAddress,
  page = 1,
): Promise<{ versions: VersionSummary[]; total: number }> {
  const { rowId, versionId } = await openCatalog(principal, address, "catalogs:read");
  const rows = await prisma().catalogVersion.findMany({
    where: { catalogRowId: rowId },
    omit: { document: true },
    orderBy: { number: "desc" },
    skip: (page - 1) * VERSIONS_PER_PAGE,
    take: VERSIONS_PER_PAGE,
  });
  return {
    total: await prisma().catalogVersion.count({ where: { catalogRowId: rowId } }),
    versions: rows.map(({ id, number, createdAt, authorName, note, topicCount, questionCount, cardCount }) => ({
      number,
      authorName,
      note,
      publishedAt: createdAt,
      isCurrent: id === versionId,
      topics: topicCount,
      questions: questionCount,
      cards: cardCount,
    })),
  };
}

/** A version as it was sent, answer keys included. */
export async function readVersionDocument(
  principal: Principal,
  address: CatalogAddress,
  number: number,
): Promise<unknown> {
  const { rowId } = await openCatalog(principal, address, "catalogs:read");
  const where = { catalogRowId: rowId, number };
  const found =
    z.int32().safeParse(number).success && (await prisma().catalogVersion.findFirst({ where, select: { id: true } }));
  if (!found) throw failure("not_found", "no_such_version", { number });
  return readDocument(found.id);
}

/** How a version differs from the one before it. */
export async function readVersionChanges(
  principal: Principal,
  address: CatalogAddress,
  number: number,
): Promise<{ changes: PartChange[]; isCurrent: boolean }> {
  const after = await readVersionDocument(principal, address, number);
  const before = number > 1 ? await readVersionDocument(principal, address, number - 1) : undefined;
  const { versionId } = await openCatalog(principal, address, "catalogs:read");
  return {
    changes: listChanges(partsOf(before), partsOf(after)),
    isCurrent: (await prisma().catalogVersion.count({ where: { id: versionId, number } })) > 0,
  };
}
