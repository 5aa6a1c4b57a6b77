import { valueAt } from "@/lib/catalog/parts/field-paths";
import { clashId, DELETED, mergePart, openClashes, type Clash } from "@/lib/catalog/parts/merge";
import { isSame, type Part } from "@/lib/catalog/parts/parts";
import type { Transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { publishedParts, readEntries, writeEntries, type Entry } from "./draft-store";
import { syncSchema, type Change } from "./sync-request";
import { withDraft, type Draft, type Visit } from "./with-draft";

export interface SyncReply extends Pick<Draft, "epoch" | "revision" | "version"> {
  /** Set when the editor is to start again from these parts. */
  published?: [string, Part][];
  /** The entries that the editor lacks. */
  entries: Entry[];
  others: Pick<Visit, "name" | "place">[];
}

/** A few of the editor's polls. */
const VISIT_MS = 15_000;

/** Returns the keys of the changes that stand just as they were sent. */
async function saveChanges(db: Transaction, draft: Draft, changes: Change[], by: string): Promise<Set<string>> {
  const published = await publishedParts(db, draft.versionId);
  const keys = changes.map(({ key }) => key);
  const earlier = new Map((await readEntries(db, draft.rowId, keys)).map((entry) => [entry.key, entry]));
  const asSent = new Set<string>();
  const entries = changes.map(({ key, from, to, settles = [] }) => {
    const entry = earlier.get(key);
    // An entry names only its last author, and what this one's edit replaces is somebody else's.
    const other = entry?.authorName === by ? draft.visits.findLast(({ name }) => name !== by)?.name : undefined;
    const theirs = entry ? { part: entry.part, by: other ?? entry.authorName } : { part: published.get(key), by: null };
    const { part, clashes: added } = mergePart(from, { part: to, by }, theirs);
    // An author who goes on from a text that had lost has it back, in the box or in a newer clash.
    const isRegained = ({ field, value }: Clash) =>
      field !== DELETED && isSame(value, valueAt(from, field)) && !isSame(value, valueAt(to, field));
    const standing = entry?.clashes.filter((clash) => !settles.includes(clashId(clash)) && !isRegained(clash)) ?? [];
    const clashes = openClashes(part, [...standing, ...added]);
    if (isSame(part, to) && clashes.length === 0 && !entry?.clashes.length) asSent.add(key);
    const authorName = entry && isSame(part, entry.part) ? entry.authorName : by;
    return { key, part, clashes, authorName, revision: draft.revision + 1 };
  });
  await writeEntries(db, draft.rowId, entries);
  return asSent;
}

/** One exchange with an editor: it saves what was changed there, and returns what was changed elsewhere. */
export async function syncDraft(principal: Principal, address: CatalogAddress, input: unknown): Promise<SyncReply> {
  return withDraft(principal, address, async (db, draft, author) => {
    const { known, place, changes } = parseInput(syncSchema, input);
    const { rowId, epoch, version } = draft;
    const asSent = changes.length > 0 ? await saveChanges(db, draft, changes, author.name) : new Set();
    const revision = draft.revision + Math.sign(changes.length);
    const now = Date.now();
    const others = draft.visits.filter(({ personId, at }) => personId !== author.id && now - at < VISIT_MS);
    const visits: Visit[] = [...others, { personId: author.id, name: author.name, place, at: now }];
    await db.draft.update({ where: { catalogRowId: rowId }, data: { revision, visits } });
    const reply = {
      epoch,
      revision,
      version,
      others: others.map((visit) => ({ name: visit.name, place: visit.place })),
    };
    if (known?.epoch !== epoch)
      return {
        ...reply,
        published: [...(await publishedParts(db, draft.versionId))],
        entries: await readEntries(db, rowId),
      };
    return { ...reply, entries: (await readEntries(db, rowId, known.revision)).filter(({ key }) => !asSent.has(key)) };
  });
}
