import type { Catalog } from "./schema";

export interface CatalogChanges {
  added: number;
  changed: number;
  removed: number;
}

/** How many items differ between two versions of a catalog. */
export function compareItems(before: Catalog, after: Catalog): CatalogChanges {
  const earlier = new Map(before.items.map((item) => [item.item_id, JSON.stringify(item)]));
  const kept = after.items.filter((item) => earlier.has(item.item_id));
  return {
    added: after.items.length - kept.length,
    changed: kept.filter((item) => earlier.get(item.item_id) !== JSON.stringify(item)).length,
    removed: before.items.length - kept.length,
  };
}
