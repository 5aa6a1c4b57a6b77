import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";
import { readDocument } from "./versions";

/** The current version as it was sent, answer keys included. */
export async function readCatalog(principal: Principal, address: CatalogAddress): Promise<unknown> {
  const { versionId } = await openCatalog(principal, address, "catalogs:read");
  return readDocument(versionId);
}
