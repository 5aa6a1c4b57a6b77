import { isWithin } from "../outline";
import type { CatalogTopic } from "../schema";
import type { Layout } from "./layout";
import { keyOf, ROOT, type Edits, type Part } from "./parts";

/** A place among the sub-topics of `parentId`: before one of them, or else last. */
export interface TopicPlace {
  parentId: string;
  beforeId?: string;
}

export const childrenOf = ({ topics }: Layout, id: string): string[] =>
  topics.get(id)?.child_topic_refs?.map(({ topic_id }) => topic_id) ?? [];

export const parentOf = ({ outline }: Layout, id: string): string => outline.get(id)?.parentId ?? ROOT;

export const editTopic = ({ topics }: Layout, id: string, fields: Partial<CatalogTopic>): [string, Part] => [
  keyOf("topic", id),
  { ...topics.get(id), ...fields },
];

/** Whether `id` is the topic `outerId` or lies in it. */
export function liesIn({ outline }: Layout, id: string, outerId: string): boolean {
  const inner = outline.get(id);
  const outer = outline.get(outerId);
  return inner !== undefined && outer !== undefined && isWithin(inner, outer);
}

/** Nothing, if the place lies in the topic itself. */
export function placeTopic(layout: Layout, id: string, { parentId, beforeId }: TopicPlace): Edits {
  if (liesIn(layout, parentId, id) || beforeId === id) return new Map();
  const others = (parent: string) => childrenOf(layout, parent).filter((child) => child !== id);
  const holding = (parent: string, ids: string[]) =>
    editTopic(layout, parent, { child_topic_refs: ids.map((topic_id) => ({ topic_id })) });
  const siblings = others(parentId);
  const at = siblings.indexOf(beforeId ?? ROOT);
  const left = layout.topics.has(id) ? [holding(parentOf(layout, id), others(parentOf(layout, id)))] : [];
  return new Map([...left, holding(parentId, siblings.toSpliced(at < 0 ? siblings.length : at, 0, id))]);
}

export const addTopic = (layout: Layout, id: string, name: string, parentId: string): Edits =>
  new Map([[keyOf("topic", id), { topic_id: id, display_name: name }], ...placeTopic(layout, id, { parentId })]);

export type Step = "up" | "down" | "in" | "out";

/** Where one step takes a topic, if it can take it. "in" makes it the last sub-topic of the one above. */
export function placeAfterStep(layout: Layout, id: string, step: Step): TopicPlace | undefined {
  const parentId = parentOf(layout, id);
  const sibling = (of: string, by: number) => {
    const siblings = childrenOf(layout, parentOf(layout, of));
    return siblings[siblings.indexOf(of) + by];
  };
  const above = sibling(id, -1);
  switch (step) {
    case "up":
      return above ? { parentId, beforeId: above } : undefined;
    case "down":
      return sibling(id, 1) ? { parentId, beforeId: sibling(id, 2) } : undefined;
    case "in":
      return above ? { parentId: above } : undefined;
    case "out":
      return parentId === ROOT ? undefined : { parentId: parentOf(layout, parentId), beforeId: sibling(parentId, 1) };
  }
}

/** With its sub-topics, and the items that no other topic holds. */
export function deleteTopic(layout: Layout, id: string): Edits {
  const isGone = (topicId: string) => liesIn(layout, topicId, id);
  const items = [...layout.homes].filter(([, topicIds]) => topicIds.length > 0 && topicIds.every(isGone));
  const keys = [
    ...[...layout.outline.keys()].filter(isGone).map((topicId) => keyOf("topic", topicId)),
    ...items.map(([itemId]) => keyOf("item", itemId)),
  ];
  return new Map(keys.map((key) => [key, undefined]));
}
