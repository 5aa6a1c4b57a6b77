import { ID_PATTERN } from "@/lib/catalog/fields";
import { mergePart, openClashes } from "@/lib/catalog/parts/merge";
import { isSame } from "@/lib/catalog/parts/parts";
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { authorize, requireAccount, type Person, type Principal } from "../accounts/principal";
import { noSuchCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { publishedParts, readEntries, restartDraft, writeEntries } from "./draft-store";

export interface Visit {
  personId: string;
  name: string;
  /** The key of the part that they have open. */
  place: string;
  at: number;
}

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
async function rebase(db: Queryable, { rowId, versionId, revision }: Draft, baseId: string | null): Promise<string> {
  const entries = await readEntries(db, rowId);
  const epoch = await restartDraft(db, rowId, versionId, revision);
  if (entries.length === 0) return epoch;
  const [before, after] = [await publishedParts(db, baseId), await publishedParts(db, versionId)];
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

async function lockDraft(db: Queryable, { workspaceId, catalogId }: CatalogAddress): Promise<Draft> {
  if (!ID_PATTERN.test(catalogId)) throw noSuchCatalog(catalogId);
  // The catalog's row is the lock, as it is for publishing, so no version can arrive meanwhile.
  const {
    rows: [catalog],
  } = await db.query<Pick<Draft, "rowId" | "versionId">>(
    `select id as "rowId", current_version_id as "versionId" from ogive.catalogs
     where workspace_id = $1 and external_id = $2 for no key update`,
    [workspaceId, catalogId],
  );
  if (!catalog) throw noSuchCatalog(catalogId);
  const { rowId, versionId } = catalog;
  if (versionId) {
    await db.query("insert into ogive.drafts (catalog_id, base_version_id) values ($1, $2) on conflict do nothing", [
      rowId,
      versionId,
    ]);
  }
  const {
    rows: [row],
  } = await db.query<Omit<Draft, "rowId" | "versionId"> & { baseId: string | null }>(
    `select base_version_id as "baseId", epoch, revision, visits,
       (select number from ogive.catalog_versions where id = $2) as version
     from ogive.drafts where catalog_id = $1`,
    [rowId, versionId],
  );
  if (!row) throw noSuchCatalog(catalogId);
  const draft = { ...catalog, ...row };
  return row.baseId === versionId ? draft : { ...draft, epoch: await rebase(db, draft, row.baseId) };
}

/** Works on a course's draft, which by then lies over the current version. Authors take turns. */
export async function withDraft<T>(
  principal: Principal,
  address: CatalogAddress,
  work: (db: Queryable, draft: Draft, author: Person) => Promise<T>,
): Promise<T> {
  authorize(principal, address.workspaceId, "catalogs:write");
  const author = requireAccount(principal);
  return inTransaction(pool(), async (db) => work(db, await lockDraft(db, address), author));
}
