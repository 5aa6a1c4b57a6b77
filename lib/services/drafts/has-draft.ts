import { isSame } from "@/lib/catalog/parts/parts";
import type { Principal } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { publishedParts, readEntries } from "./draft-store";
import { withDraft } from "./with-draft";

/** Whether the draft differs from the published course. An edit that was undone leaves an entry, but no difference. */
export const hasUnpublishedChanges = (principal: Principal, address: CatalogAddress): Promise<boolean> =>
  withDraft(principal, address, async (db, { rowId, versionId }) => {
    const entries = await readEntries(db, rowId);
    const published = await publishedParts(db, entries.length > 0 ? versionId : null);
    return entries.some(({ key, part }) => !isSame(part, published.get(key)));
  });
