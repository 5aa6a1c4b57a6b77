/* These check nobody's rights; the services that call them do. */
import { LRUCache } from "lru-cache";
import type { Clash } from "@/lib/catalog/parts/merge";
import { partsOf, type Part, type Parts } from "@/lib/catalog/parts/parts";
import type { Queryable } from "@/lib/db/pool";
import { perProcess } from "@/lib/per-process";
import { fromStore } from "../catalogs/versions";

export interface Entry {
  key: string;
  /** Absent if the part is deleted. */
  part?: Part;
  clashes: Clash[];
  revision: number;
  authorName: string;
}

/** Those written after a revision, or else those with these keys. */
export async function readEntries(db: Queryable, rowId: string, which: number | string[] = -1): Promise<Entry[]> {
  const { rows } = await db.query<Omit<Entry, "part" | "clashes"> & { value: string | null; clashes: string }>(
    `select key, value, clashes, revision, author_name as "authorName" from ogive.draft_entries
     where catalog_id = $1 and ${Array.isArray(which) ? "key = any($2)" : "revision > $2"} order by revision, key`,
    [rowId, which],
  );
  return rows.map(({ value, clashes, ...entry }) => ({
    ...entry,
    part: value === null ? undefined : (JSON.parse(value) as Part),
    clashes: JSON.parse(clashes) as Clash[],
  }));
}

export async function writeEntries(db: Queryable, rowId: string, entries: readonly Entry[]): Promise<void> {
  await db.query(
    `insert into ogive.draft_entries (catalog_id, key, value, clashes, revision, author_name)
     select $1, * from unnest($2::text[], $3::text[], $4::text[], $5::int[], $6::text[])
     on conflict (catalog_id, key) do update set value = excluded.value, clashes = excluded.clashes,
       revision = excluded.revision, author_name = excluded.author_name`,
    [
      rowId,
      entries.map(({ key }) => key),
      entries.map(({ part }) => (part ? JSON.stringify(part) : null)),
      entries.map(({ clashes }) => JSON.stringify(clashes)),
      entries.map(({ revision }) => revision),
      entries.map(({ authorName }) => authorName),
    ],
  );
}

/** Drops the entries up to a revision and lays the rest over a version. Returns the new epoch. */
export async function restartDraft(
  db: Queryable,
  rowId: string,
  versionId: string | null,
  upTo: number,
): Promise<string> {
  const { rows } = await db.query<{ epoch: string }>(
    "update ogive.drafts set base_version_id = $2, epoch = default where catalog_id = $1 returning epoch",
    [rowId, versionId],
  );
  await db.query("delete from ogive.draft_entries where catalog_id = $1 and revision <= $2", [rowId, upTo]);
  return rows[0]?.epoch ?? "";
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

export async function publishedParts(db: Queryable, versionId: string | null): Promise<Parts> {
  if (versionId === null) return new Map();
  const cached = partsCache().get(versionId);
  if (cached) return cached;
  const { rows } = await db.query<{ document: string }>("select document from ogive.catalog_versions where id = $1", [
    versionId,
  ]);
  const parts = partsOf(await fromStore(rows[0]?.document ?? "null"));
  partsCache().set(versionId, parts);
  return parts;
}
