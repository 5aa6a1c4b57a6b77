import { isRecord, withoutNulls } from "@/lib/validation";
import type { Catalog, CatalogItem, CatalogTopic } from "../schema";

/**
 * A catalog in the pieces that are changed, compared and merged one at a time: its details, and each topic, item and
 * test. A part has the fields that the document gave it, including those that Ogive does not read.
 */
export type Part = Record<string, unknown>;
export type Parts = ReadonlyMap<string, Part>;

interface PartTypes {
  details: Omit<Catalog, "items" | "topics" | "tests">;
  topic: CatalogTopic;
  item: CatalogItem;
  test: { test_id: string; display_name: string };
}

export type PartKind = keyof PartTypes;

export const DETAILS = "details";
/** The id of a topic that is in no document. Its sub-topics are the topics that have no parent. */
export const ROOT = "";

export const keyOf = (kind: Exclude<PartKind, "details">, id: string): string => `${kind}:${id}`;
export const kindOf = (key: string): PartKind => key.split(":")[0] as PartKind;
export const idOf = (key: string): string => key.slice(key.indexOf(":") + 1);

/** New values by key; undefined deletes. */
export type Edits = ReadonlyMap<string, Part | undefined>;

export function withEdits(parts: Parts, edits: Iterable<readonly [string, Part | undefined]>): Map<string, Part> {
  const edited = new Map(parts);
  for (const [key, part] of edits) {
    if (part) edited.set(key, part);
    else edited.delete(key);
  }
  return edited;
}

export const detailsIn = (parts: Parts) => (parts.get(DETAILS) ?? { display_name: "" }) as PartTypes["details"];
export const itemIn = (parts: Parts, id: string) => parts.get(keyOf("item", id)) as CatalogItem | undefined;
export const topicIn = (parts: Parts, id: string) => parts.get(keyOf("topic", id)) as CatalogTopic | undefined;

/** The parts of a document that has been published; none for no document. */
export function partsOf(document: unknown): Map<string, Part> {
  if (!isRecord(document)) return new Map();
  const { items, topics, tests = [], ...details } = withoutNulls(document) as Catalog;
  const children = new Set(topics.flatMap(({ child_topic_refs = [] }) => child_topic_refs.map((ref) => ref.topic_id)));
  const roots = topics.flatMap(({ topic_id }) => (children.has(topic_id) ? [] : { topic_id }));
  return new Map<string, Part>([
    [DETAILS, details],
    [keyOf("topic", ROOT), { topic_id: ROOT, display_name: "", child_topic_refs: roots }],
    ...topics.map((topic) => [keyOf("topic", topic.topic_id), topic] as const),
    ...items.map((item) => [keyOf("item", item.item_id), item] as const),
    ...tests.map((test) => [keyOf("test", test.test_id), test] as const),
  ]);
}

/** Equality of JSON, in which the order of fields, and a field that is undefined, count for nothing. */
export function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (Array.isArray(first) && Array.isArray(second))
    return first.length === second.length && first.every((entry, at) => isSame(entry, second[at]));
  return isRecord(first) && isRecord(second) && differingFields(first, second).length === 0;
}

export const differingFields = (first: Part, second: Part): string[] =>
  Object.keys({ ...first, ...second }).filter((field) => !isSame(first[field], second[field]));
