import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";
import { publishCatalog } from "./publish-catalog";
import { readVersionDocument } from "./version-history";

/** Publishes an earlier version again, whole, as the newest. The history keeps every version. */
export async function restoreVersion(
  principal: Principal,
  address: CatalogAddress,
  number: number,
  note = `Restored version ${number}`,
): Promise<{ version: number }> {
  const { versionId } = await openCatalog(principal, address, "catalogs:write");
  const document = await readVersionDocument(principal, address, number);
  return publishCatalog(principal, address.workspaceId, document, { basedOn: versionId, note });
}
