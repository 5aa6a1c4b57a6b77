import type { CatalogItem } from "../schema";
import { editTopic } from "./edit-topics";
import type { Layout } from "./layout";
import { itemIn, keyOf, type Edits, type Parts } from "./parts";

const heldBy = ({ outline }: Layout, topicId: string) => outline.get(topicId)?.itemIds ?? [];

const holding = (layout: Layout, topicId: string, ids: readonly string[]) =>
  editTopic(layout, topicId, { item_refs: [...new Set(ids)].map((item_id) => ({ item_id })) });

export const editItems = (
  parts: Parts,
  ids: readonly string[],
  fields: (item: CatalogItem) => Partial<CatalogItem>,
): Edits =>
  new Map(
    ids.flatMap((id) => {
      const item = itemIn(parts, id);
      return item ? [[keyOf("item", id), { ...item, ...fields(item) }] as const] : [];
    }),
  );

export const deleteItems = (ids: readonly string[]): Edits => new Map(ids.map((id) => [keyOf("item", id), undefined]));

/** Last in the topic, unless it is to follow another. */
export function addItem(layout: Layout, item: CatalogItem, topicId: string, afterId = ""): Edits {
  const held = heldBy(layout, topicId);
  const ids = held.toSpliced(held.indexOf(afterId) + 1 || held.length, 0, item.item_id);
  return new Map([[keyOf("item", item.item_id), item], holding(layout, topicId, ids)]);
}

/** Makes these the items' only topics. An item keeps its place in a topic that it was in. */
export function placeItems(layout: Layout, ids: readonly string[], topicIds: readonly string[]): Edits {
  const moved = new Set(ids);
  const left = new Set(ids.flatMap((id) => layout.homes.get(id) ?? []));
  const others = (topicId: string) => heldBy(layout, topicId).filter((id) => !moved.has(id));
  return new Map([
    ...[...left].map((topicId) => holding(layout, topicId, others(topicId))),
    ...topicIds.map((topicId) => holding(layout, topicId, [...heldBy(layout, topicId), ...ids])),
  ]);
}

/** One place up or down in a topic; nothing at its end. */
export function stepItem(layout: Layout, id: string, topicId: string, by: -1 | 1): Edits {
  const held = heldBy(layout, topicId);
  const at = held.indexOf(id);
  const other = at < 0 ? undefined : held[at + by];
  return new Map(other ? [holding(layout, topicId, held.with(at, other).with(at + by, id))] : []);
}
