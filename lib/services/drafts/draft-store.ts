import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { Clash } from "@/lib/catalog/parts/merge";
import { partsOf, type Part, type Parts } from "@/lib/catalog/parts/parts";
import type { Db, Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { perProcess } from "@/lib/per-process";
import { readDocument } from "../catalogs/versions";

export interface Entry {
  key: string;
  /** Absent if the part is deleted. */
  part?: Part;
  clashes: Clash[];
  revision: number;
  authorName: string;
}

const entriesOf = sql(
  `select key, value, clashes, revision, author_name as "authorName" from ogive.draft_entries
   where catalog_id = $catalogRowId and revision > $after and ($keys::text[] is null or key = any($keys))
   order by revision, key`,
  { key: z.string(), value: z.string().nullable(), clashes: z.string(), revision: z.int(), authorName: z.string() },
);

/** Those written after a revision, or else those with these keys. */
export async function readEntries(db: Db, catalogRowId: string, which: number | string[] = -1): Promise<Entry[]> {
  const rows = await entriesOf.all(db, {
    catalogRowId,
    keys: Array.isArray(which) ? which : null,
    after: Array.isArray(which) ? -1 : which,
  });
  return rows.map(({ value, clashes, ...entry }) => ({
    ...entry,
    part: value === null ? undefined : (JSON.parse(value) as Part),
    clashes: JSON.parse(clashes) as Clash[],
  }));
}

const upsertEntries = sql(
  `insert into ogive.draft_entries (catalog_id, key, value, clashes, revision, author_name)
   select $catalogRowId, * from unnest($keys::text[], $values::text[], $clashes::text[], $revisions::int[], $authors::text[])
   on conflict (catalog_id, key) do update set value = excluded.value, clashes = excluded.clashes,
     revision = excluded.revision, author_name = excluded.author_name`,
);

export async function writeEntries(db: Transaction, catalogRowId: string, entries: readonly Entry[]): Promise<void> {
  await upsertEntries.run(db, {
    catalogRowId,
    keys: entries.map(({ key }) => key),
    values: entries.map(({ part }) => (part ? JSON.stringify(part) : null)),
    clashes: entries.map(({ clashes }) => JSON.stringify(clashes)),
    revisions: entries.map(({ revision }) => revision),
    authors: entries.map(({ authorName }) => authorName),
  });
}

/** Drops the entries up to a revision and lays the rest over a version. Returns the new epoch. */
export async function restartDraft(
  db: Transaction,
  catalogRowId: string,
  versionId: string | null,
  upTo: number,
): Promise<string> {
  const epoch = randomUUID();
  await db.draft.updateMany({ where: { catalogRowId }, data: { baseVersionId: versionId, epoch } });
  await db.draftEntry.deleteMany({ where: { catalogRowId, revision: { lte: upTo } } });
  return epoch;
}

const CACHED_PARTS = 100_000;

const partsCache = perProcess(
  "parts",
  () =>
    new LRUCache<string, Parts>({
      maxSize: CACHED_PARTS,
      sizeCalculation: ({ size }) => Math.min(size + 1, CACHED_PARTS),
    }),
);

export async function publishedParts(db: Db, versionId: string | null): Promise<Parts> {
  if (versionId === null) return new Map();
  const cached = partsCache().get(versionId);
  if (cached) return cached;
  const parts = partsOf(await readDocument(versionId, db));
  partsCache().set(versionId, parts);
  return parts;
}
