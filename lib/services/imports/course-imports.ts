/* What a course remembers of the files that were imported into it. */
import type { Catalog } from "@/lib/catalog/schema";
import { prisma, type Transaction } from "@/lib/db/prisma";
import type { ImportedItem, LastImport } from "@/lib/formats/import/again/last-import";
import { profileOf } from "@/lib/formats/import/again/likeness";
import { withoutNulls } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { createHash } from "node:crypto";

/** API keys are replaced from time to time, so they all count as one. */
export const importerOf = (principal: Principal): string =>
  principal.kind === "person" ? principal.id : principal.kind;

const SAMPLES = 32;

/** The lowest digests of its questions, of which a file that is mostly the same has some too (Broder, 1997). */
export function samplesOf({ items }: Catalog): string[] {
  const digests = items.map((item) =>
    createHash("sha256")
      .update(item.content ? profileOf(item).fingerprint : item.item_id)
      .digest("hex")
      .slice(0, 16),
  );
  return digests.sort().slice(0, SAMPLES);
}

export interface PublishedCourse {
  catalog: Catalog;
  versionId: string;
  version: number;
  authorName: string | null;
  last: LastImport;
  /** Nothing if no import into it is on record. */
  imports?: { fileNames: string[]; importers: string[] };
}

export async function readPublishedCourse(
  workspaceId: string,
  catalogId: string,
): Promise<PublishedCourse | undefined> {
  const row = await prisma().catalog.findUnique({
    where: { workspaceId_catalogId: { workspaceId, catalogId } },
    select: {
      currentVersion: { select: { id: true, number: true, document: true, authorName: true } },
      imports: { select: { items: true, fileNames: true, importers: true } },
    },
  });
  if (!row?.currentVersion) return undefined;
  const { id, number, document, authorName } = row.currentVersion;
  const imported = JSON.parse(row.imports?.items ?? "[]") as ImportedItem[];
  return {
    catalog: withoutNulls(JSON.parse(document)) as Catalog,
    versionId: id,
    version: number,
    authorName,
    last: new Map(imported.map((each) => [each.item.item_id, each])),
    imports: row.imports ? { fileNames: row.imports.fileNames, importers: row.imports.importers } : undefined,
  };
}

export interface ImportRecord {
  items: ImportedItem[];
  samples: string[];
  fileName: string;
  importer: string;
}

/** Enough for a course made of hundreds of files. The oldest go first. */
const MOST_KEPT = 10_000;

/** In the transaction that publishes the version. */
export async function recordImport(db: Transaction, versionId: string, record: ImportRecord): Promise<void> {
  const { catalogRowId } = await db.catalogVersion.findUniqueOrThrow({
    where: { id: versionId },
    select: { catalogRowId: true },
  });
  const where = { catalogRowId };
  const before = await db.courseImport.findUnique({
    where,
    select: { samples: true, fileNames: true, importers: true },
  });
  const joined = (added: string[], earlier: string[] = []) => [...new Set([...added, ...earlier])].slice(0, MOST_KEPT);
  const data = {
    items: JSON.stringify(record.items),
    samples: joined(record.samples, before?.samples),
    fileNames: joined([record.fileName], before?.fileNames),
    importers: joined([record.importer], before?.importers),
  };
  await db.courseImport.upsert({
    where,
    create: { catalogRowId, ...data },
    update: data,
    select: { catalogRowId: true },
  });
}
