import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { restartDraft } from "./draft-store";
import { withDraft } from "./with-draft";

/** Drops every author's unpublished changes. A course that was never published goes with them. */
export const discardDraft = (principal: Principal, address: CatalogAddress): Promise<{ isDeleted: boolean }> =>
  withDraft(principal, address, async (db, { rowId, versionId, revision }) => {
    await audit(db, principal, address.workspaceId, "delete", `Discarded the draft of ${address.catalogId}`);
    if (versionId) await restartDraft(db, rowId, versionId, revision);
    else await db.draft.delete({ where: { catalogRowId: rowId } });
    return { isDeleted: !versionId };
  });
