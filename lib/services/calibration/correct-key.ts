import { withKeyOption } from "@/lib/catalog/questions";
import { failure } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { changeItems } from "./change-items";

/** Publishes a question of one right option with another as its key. */
export async function correctKey(
  principal: Principal,
  address: CatalogAddress,
  itemId: string,
  key: string,
): Promise<void> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const content = withKeyOption((await loadVersion(catalog.versionId)).items.get(itemId)?.content, key);
  if (!content) throw failure("bad_request", "key_only_in_editor");
  const changes = new Map([[itemId, { content }]]);
  await changeItems(principal, catalog, changes, { note: `Corrected the key of ${itemId}` });
}
