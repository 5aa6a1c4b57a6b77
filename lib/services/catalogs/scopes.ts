import { LRUCache } from "lru-cache";
import { applyFilter } from "@/lib/catalog/apply-filter";
import type { Filter } from "@/lib/catalog/filter";
import type { Bank } from "@/lib/engine/bank";
import { perProcess } from "@/lib/per-process";
import type { Version } from "./versions";

const CACHED_ITEMS = 1_000_000;

const scopes = perProcess(
  "scopes",
  () =>
    new LRUCache<string, Bank>({ max: 2000, maxSize: CACHED_ITEMS, sizeCalculation: ({ items }) => items.size + 1 }),
);

/** The items of a version that a filter selects, from all of them or from those that the player can show. */
export function scopeOf(version: Version, from: "bank" | "playable", filter: Filter): Bank {
  const key = `${version.id} ${from} ${JSON.stringify(filter)}`;
  const scope = scopes().get(key) ?? applyFilter(version, version[from], filter);
  scopes().set(key, scope);
  return scope;
}
