import { addItem } from "@/lib/catalog/parts/edit-items";
import { addTopic } from "@/lib/catalog/parts/edit-topics";
import { layoutOf } from "@/lib/catalog/parts/layout";
import { asType } from "@/lib/catalog/parts/new-content";
import { idOf, kindOf, ROOT, withEdits, type Edits } from "@/lib/catalog/parts/parts";
import type { ContentType } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { newId, type Editing } from "./editing";

export function createTopic({ store, layout, go }: Editing, parentId: string): void {
  const topicId = newId("t");
  store.edit(addTopic(layout, topicId, "New topic", parentId));
  go({ topicId, isNew: true });
}

/** After the item that is open, or else in the topic that is. A course with no topic gets its first. */
function insertItem({ store, parts, layout, place, go }: Editing, item: CatalogItem): void {
  const homes = layout.homes.get(place.itemId ?? "") ?? [];
  const open = layout.outline.has(place.topicId) ? place.topicId : undefined;
  const found = homes.find((id) => id === open) ?? homes[0] ?? open ?? [...layout.outline.keys()].at(-1);
  const topicId = found ?? newId("t");
  const first: Edits = found ? new Map() : addTopic(layout, topicId, "General", ROOT);
  const within = found ? layout : layoutOf(withEdits(parts, first));
  store.edit(new Map([...first, ...addItem(within, item, topicId, place.itemId)]));
  go({ topicId: open ?? ROOT, itemId: item.item_id, isNew: true });
}

export const createItem = (editing: Editing, type: ContentType): void =>
  insertItem(editing, asType({ item_id: newId("i"), display_name: "", scorable: true }, type));

/** What was measured of the original, or names it elsewhere, does not hold for the copy. */
export const duplicateItem = (editing: Editing, item: CatalogItem): void =>
  insertItem(editing, { ...item, item_id: newId("i"), irt: undefined, irt_by_scale: undefined, reference: undefined });

export function openPart({ go }: Editing, key: string): void {
  const kind = kindOf(key);
  go({
    topicId: kind === "topic" ? idOf(key) : ROOT,
    itemId: kind === "item" ? idOf(key) : undefined,
    isDetails: kind === "details",
  });
}
