import { z } from "zod";
import { ID_PATTERN } from "@/lib/catalog/fields";
import { mergePart, openClashes } from "@/lib/catalog/parts/merge";
import { isSame } from "@/lib/catalog/parts/parts";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { requireAccount, type Person, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { noSuchCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { publishedParts, readEntries, restartDraft, writeEntries } from "./draft-store";

const visitSchema = z.object({
  personId: z.string(),
  name: z.string(),
  /** The key of the part that they have open. */
  place: z.string(),
  at: z.number(),
});

export type Visit = z.infer<typeof visitSchema>;

export interface Draft {
  rowId: string;
  /** The course's current version, if it has been published. */
  versionId: string | null;
  version: number | null;
  epoch: string;
  revision: number;
  visits: Visit[];
}

/** Carries the draft's changes over to a version that was published by other means, such as calibration or import. */
async function rebase(db: Transaction, { rowId, versionId, revision }: Draft, baseId: string | null): Promise<string> {
  const entries = await readEntries(db, rowId);
  const epoch = await restartDraft(db, rowId, versionId, revision);
  if (entries.length === 0) return epoch;
  const before = await publishedParts(db, baseId);
  const after = await publishedParts(db, versionId);
  const carried = entries.flatMap((entry) => {
    const theirs = { part: after.get(entry.key), by: null };
    const { part, clashes: added } = mergePart(
      before.get(entry.key),
      { part: entry.part, by: entry.authorName },
      theirs,
    );
    const clashes = openClashes(part, [...entry.clashes, ...added]);
    return clashes.length === 0 && isSame(part, theirs.part) ? [] : { ...entry, part, clashes };
  });
  await writeEntries(db, rowId, carried);
  return epoch;
}

/** The catalog's row is the lock, as it is for publishing, so no version can arrive meanwhile. */
const lockCatalog = sql(
  `select id as "rowId", current_version_id as "versionId" from ogive.catalogs
   where workspace_id = $workspaceId and external_id = $catalogId for no key update`,
  { rowId: z.string(), versionId: z.string().nullable() },
);

async function lockDraft(db: Transaction, { workspaceId, catalogId }: CatalogAddress): Promise<Draft> {
  const catalog = ID_PATTERN.test(catalogId) && (await lockCatalog.first(db, { workspaceId, catalogId }));
  if (!catalog) throw noSuchCatalog(catalogId);
  const { rowId: catalogRowId, versionId } = catalog;
  if (versionId) await db.draft.createMany({ data: { catalogRowId, baseVersionId: versionId }, skipDuplicates: true });
  const row = await db.draft.findUnique({ where: { catalogRowId } });
  if (!row) throw noSuchCatalog(catalogId);
  const version = versionId
    ? await db.catalogVersion.findUnique({ where: { id: versionId }, select: { number: true } })
    : null;
  const draft: Draft = {
    ...catalog,
    version: version?.number ?? null,
    epoch: row.epoch,
    revision: row.revision,
    visits: z.array(visitSchema).parse(row.visits),
  };
  return row.baseVersionId === versionId ? draft : { ...draft, epoch: await rebase(db, draft, row.baseVersionId) };
}

/** Works on a course's draft, which by then lies over the current version. Authors take turns. */
export async function withDraft<T>(
  principal: Principal,
  address: CatalogAddress,
  work: (db: Transaction, draft: Draft, author: Person) => Promise<T>,
): Promise<T> {
  authorize(principal, "catalogs:write", address);
  const author = requireAccount(principal);
  return transaction(async (db) => work(db, await lockDraft(db, address), author));
}
