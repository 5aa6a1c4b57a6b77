import { outlineOf, type OutlineTopic } from "../outline";
import type { CatalogTopic } from "../schema";
import { idOf, keyOf, kindOf, ROOT, topicIn, type Parts } from "./parts";

/** Where a draft's topics and items stand. */
export interface Layout {
  /** `ROOT`, then the others in teaching order. */
  topics: ReadonlyMap<string, CatalogTopic>;
  outline: ReadonlyMap<string, OutlineTopic>;
  /** Each item's topics. The items are in teaching order, and those with no topic come last. */
  homes: ReadonlyMap<string, string[]>;
}

export const idsIn = (parts: Parts, kind: "item" | "topic" | "test"): string[] =>
  [...parts.keys()].filter((key) => kindOf(key) === kind).map(idOf);

/**
 * Deleting a part leaves the references to it, so that it returns to its place if the deletion is undone; and two
 * authors' moves can give a topic two parents, or none. This makes one tree of whatever there is.
 */
function treeOf(parts: Parts): Map<string, CatalogTopic> {
  const tree = new Map<string, CatalogTopic>();
  const placed = new Set([ROOT]);
  const exists = ({ topic_id }: { topic_id: string }) => parts.has(keyOf("topic", topic_id));
  const claim = (ref: { topic_id: string }) => exists(ref) && !placed.has(ref.topic_id) && placed.add(ref.topic_id);
  const grow = (start: string) => {
    const pending = [start];
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const topic = topicIn(parts, id) ?? { topic_id: id, display_name: "" };
      const children = topic.child_topic_refs?.filter(claim);
      tree.set(id, {
        ...topic,
        child_topic_refs: children,
        item_refs: topic.item_refs?.filter(({ item_id }) => parts.has(keyOf("item", item_id))),
        prerequisite_topic_refs: topic.prerequisite_topic_refs?.filter(exists),
      });
      for (const child of children?.toReversed() ?? []) pending.push(child.topic_id);
    }
  };
  grow(ROOT);
  const roots = [...(tree.get(ROOT)?.child_topic_refs ?? [])];
  const ids = idsIn(parts, "topic");
  const named = new Set(ids.flatMap((id) => topicIn(parts, id)?.child_topic_refs?.map((ref) => ref.topic_id) ?? []));
  // First the strays that no topic names, so that they keep their sub-topics; then those in a circle.
  for (const topic_id of [...ids.filter((id) => !named.has(id)), ...ids]) {
    if (!claim({ topic_id })) continue;
    roots.push({ topic_id });
    grow(topic_id);
  }
  return tree.set(ROOT, { topic_id: ROOT, display_name: "", child_topic_refs: roots });
}

export function layoutOf(parts: Parts): Layout {
  const topics = treeOf(parts);
  const outline = outlineOf([...topics.values()].slice(1));
  const homes = new Map<string, string[]>();
  for (const { id, itemIds } of outline) {
    for (const itemId of itemIds) homes.set(itemId, [...(homes.get(itemId) ?? []), id]);
  }
  for (const id of idsIn(parts, "item")) if (!homes.has(id)) homes.set(id, []);
  return { topics, outline: new Map(outline.map((topic) => [topic.id, topic])), homes };
}
