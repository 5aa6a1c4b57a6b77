import type { CatalogTopic } from "@/lib/catalog/schema";
import { idFor } from "./ids";

/** `Maths/Algebra`, in which `//` is a slash in a name. Moodle's contexts, and its `top`, are no topics. */
export function categoryPath(category: string): string[] {
  const names = category.replaceAll("//", "\0").split("/");
  return names
    .map((name) => name.replaceAll("\0", "/").trim())
    .filter((name, at) => name && !(at < 2 && /^(\$\w+\$|top)$/.test(name)));
}

export const parentsOf = (topics: readonly CatalogTopic[]): Map<string, string> =>
  new Map(
    topics.flatMap(({ topic_id, child_topic_refs = [] }) => child_topic_refs.map((ref) => [ref.topic_id, topic_id])),
  );

const keyOf = (parentId: string | undefined, name: string) =>
  `${parentId ?? ""}/${name.normalize("NFKC").replace(/\s+/g, " ").toLowerCase()}`;

/** Finds topics by their paths of names, which may begin with `#id`, and adds to `topics` those that are not there yet. */
export function topicFinder(topics: CatalogTopic[]): (path: readonly string[]) => CatalogTopic | undefined {
  const parents = parentsOf(topics);
  const byId = new Map(topics.map((topic) => [topic.topic_id, topic]));
  const byName = new Map<string, CatalogTopic>();
  for (const topic of topics.toReversed()) byName.set(keyOf(parents.get(topic.topic_id), topic.display_name), topic);

  function below(parent: CatalogTopic | undefined, name: string): CatalogTopic {
    const key = keyOf(parent?.topic_id, name);
    const known = byName.get(key);
    if (known) return known;
    let id = idFor(name, key);
    while (byId.has(id)) id = idFor(name, id);
    const topic = { topic_id: id, display_name: name };
    if (parent) (parent.child_topic_refs ??= []).push({ topic_id: id });
    topics.push(topic);
    byName.set(key, topic);
    byId.set(id, topic);
    return topic;
  }
  return (path) => {
    const start = path[0]?.startsWith("#") ? byId.get(path[0].slice(1)) : undefined;
    return path.slice(start ? 1 : 0).reduce<CatalogTopic | undefined>(below, start);
  };
}

/** Gives each topic the items that `placed` has for it. Those that it had already keep their order. */
export function placeItems(topics: readonly CatalogTopic[], placed: ReadonlyMap<string, ReadonlySet<string>>): void {
  for (const topic of topics) {
    const wanted = placed.get(topic.topic_id) ?? new Set<string>();
    if (wanted.size === 0 && !topic.item_refs) continue;
    const kept = (topic.item_refs ?? []).filter(({ item_id }) => wanted.has(item_id));
    const had = new Set(kept.map(({ item_id }) => item_id));
    topic.item_refs = [...kept, ...[...wanted].flatMap((item_id) => (had.has(item_id) ? [] : { item_id }))];
  }
}

export function addPlacement(placed: Map<string, Set<string>>, topicId: string, itemId: string): void {
  placed.set(topicId, (placed.get(topicId) ?? new Set<string>()).add(itemId));
}
