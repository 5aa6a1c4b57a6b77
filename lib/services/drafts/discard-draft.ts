import type { Principal } from "../accounts/principal";
import { audit } from "../audit";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { restartDraft } from "./draft-store";
import { withDraft } from "./with-draft";

/** Drops every author's unpublished changes. A course that was never published goes with them. */
export const discardDraft = (principal: Principal, address: CatalogAddress): Promise<{ isDeleted: boolean }> =>
  withDraft(principal, address, async (db, { rowId, versionId, revision }) => {
    await audit(db, principal, address.workspaceId, "delete", `Discarded the draft of ${address.catalogId}`);
    if (versionId) await restartDraft(db, rowId, versionId, revision);
    else await db.query("delete from ogive.drafts where catalog_id = $1", [rowId]);
    return { isDeleted: !versionId };
  });
