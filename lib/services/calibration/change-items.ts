import type { CatalogItem } from "@/lib/catalog/schema";
import type { Principal } from "../accounts/principal";
import type { PublishedCatalog } from "../catalogs/find-catalog";
import { publishCatalog } from "../catalogs/publish-catalog";
import { readDocument } from "../catalogs/versions";

/** Publishes the catalog with these fields of these items replaced, and all else as it was sent. */
export async function changeItems(
  principal: Principal,
  { workspaceId, versionId }: PublishedCatalog,
  changes: ReadonlyMap<string, Partial<CatalogItem>>,
  options: Pick<NonNullable<Parameters<typeof publishCatalog>[3]>, "note" | "alongside">,
): Promise<number> {
  const catalog = (await readDocument(versionId)) as { items: CatalogItem[] };
  const items = catalog.items.map((item) => ({ ...item, ...changes.get(item.item_id) }));
  const changed: unknown = JSON.parse(JSON.stringify({ ...catalog, items }));
  return (await publishCatalog(principal, workspaceId, changed, { ...options, basedOn: versionId })).version;
}
