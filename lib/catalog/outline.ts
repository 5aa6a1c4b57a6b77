import type { BankTopic } from "@/lib/engine/bank";
import type { CatalogTopic } from "./schema";

export interface OutlineTopic {
  id: string;
  name: string;
  parentId?: string;
  /** 0 for a topic with no parent. */
  depth: number;
  /** The items that it holds directly. */
  itemIds: readonly string[];
  /** Its place in depth-first order. It and its sub-topics fill the places up to, but not including, `end`. */
  position: number;
  end: number;
  prerequisites: BankTopic["prerequisites"];
}

/** A valid catalog's topics in depth-first order, which is the teaching order. */
export function outlineOf(topics: readonly CatalogTopic[]): OutlineTopic[] {
  const byId = new Map(topics.map((topic) => [topic.topic_id, topic]));
  const childrenOf = (topic: CatalogTopic) =>
    (topic.child_topic_refs ?? []).flatMap((ref) => byId.get(ref.topic_id) ?? []);
  const children = new Set(topics.flatMap(childrenOf));

  const outline: OutlineTopic[] = [];
  const pending: { topic: CatalogTopic; parent?: OutlineTopic; ordered?: boolean }[] = topics
    .filter((topic) => !children.has(topic))
    .map((topic) => ({ topic }))
    .reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { topic, parent, ordered } = next;
    const position = outline.length;
    const inherited = parent?.prerequisites ?? [];
    const hasEarlierSiblings = parent && ordered && position > parent.position + 1;
    const entry: OutlineTopic = {
      id: topic.topic_id,
      name: topic.display_name,
      parentId: parent?.id,
      depth: parent ? parent.depth + 1 : 0,
      itemIds: [...new Set(topic.item_refs?.map((ref) => ref.item_id))],
      position,
      end: position + 1,
      prerequisites: hasEarlierSiblings ? [...inherited, { start: parent.position + 1, end: position }] : inherited,
    };
    outline.push(entry);
    const inOrder = topic.child_topic_refs_specify_prerequisite_order ?? topic.topic_refs_specify_prerequisite_order;
    for (const child of childrenOf(topic).reverse()) pending.push({ topic: child, parent: entry, ordered: inOrder });
  }

  const outlineById = new Map(outline.map((entry) => [entry.id, entry]));
  for (const entry of outline.toReversed()) {
    const parent = entry.parentId === undefined ? undefined : outlineById.get(entry.parentId);
    if (parent) parent.end = Math.max(parent.end, entry.end);
  }
  const named = new Map<string | undefined, BankTopic["prerequisites"]>();
  for (const entry of outline) {
    const own = (byId.get(entry.id)?.prerequisite_topic_refs ?? [])
      .flatMap((ref) => outlineById.get(ref.topic_id) ?? [])
      .filter((other) => comesBefore(other, entry))
      .map(({ position, end }) => ({ start: position, end }));
    const all = [...(named.get(entry.parentId) ?? []), ...own];
    named.set(entry.id, all);
    if (all.length > 0) entry.prerequisites = [...entry.prerequisites, ...all];
  }
  return outline;
}

/** Only such a topic can be a prerequisite, which rules out a circle of topics that wait for each other. */
export const comesBefore = (earlier: OutlineTopic, later: OutlineTopic): boolean => earlier.end <= later.position;

/** Whether `inner` is `outer` or one of its sub-topics. */
export const isWithin = (inner: { position: number }, outer: OutlineTopic): boolean =>
  outer.position <= inner.position && inner.position < outer.end;
