import { setImmediate, setTimeout } from "node:timers/promises";
import { catalogSchema, type Catalog, type CatalogItem } from "@/lib/catalog/schema";
import { withoutNulls } from "@/lib/validation";

const ITEMS_AT_ONCE = 1000;
/** Long enough for a waiting request's few trips to the database. */
const PAUSE_MS = 30;

/** Between two long stages of work on a large catalog. */
export async function giveWay(items: readonly unknown[]): Promise<void> {
  if (items.length > 5 * ITEMS_AT_ONCE) await setTimeout(PAUSE_MS);
}

/** A document of the right shape, parsed a part at a time so that other requests go on meanwhile; otherwise nothing. */
export async function parseInTurns(document: unknown): Promise<Catalog | undefined> {
  const given = (document as { items?: unknown } | null)?.items;
  if (!Array.isArray(given)) return undefined;
  const items: CatalogItem[] = [];
  for (let from = 0; from < given.length; from += ITEMS_AT_ONCE) {
    const { data } = catalogSchema.shape.items.safeParse(withoutNulls(given.slice(from, from + ITEMS_AT_ONCE)));
    if (!data) return undefined;
    items.push(...data);
    await setImmediate();
  }
  const { data } = catalogSchema.safeParse(withoutNulls({ ...(document as object), items: given.slice(0, 1) }));
  await giveWay(items);
  return data && { ...data, items };
}
