/* Brings imported questions into a course that exists. */
import type { Content } from "@/lib/catalog/questions";
import { itemSchema, type Catalog, type CatalogItem, type CatalogTopic } from "@/lib/catalog/schema";
import { withoutNulls } from "@/lib/validation";
import { nameFrom, type Origin } from "./assemble";
import { addPlacement, parentsOf, placeItems, topicFinder } from "./topics";

/** Recorded answers name options by id, so an option that is still there keeps its id wherever the file now has it. */
function withOptionIds(content: Content, before: Content | undefined): Content {
  if (!("options" in content) || !before || !("options" in before)) return content;
  const unused = [...before.options];
  const claim = (at: number) => (at < 0 ? undefined : unused.splice(at, 1)[0]?.id);
  const kept = content.options.map(({ text }) => claim(unused.findIndex((option) => option.text === text)));
  const taken = new Set(before.options.map(({ id }) => id));
  const ids = new Map(
    content.options.map(({ id }, at) => {
      let own = kept[at] ?? claim(unused.findIndex((option) => option === before.options[at]));
      for (let suffix = 1, next = id; own === undefined; next = `${id.slice(0, 30)}-${++suffix}`)
        if (!taken.has(next)) own = next;
      taken.add(own);
      return [id, own];
    }),
  );
  const options = content.options.map((option) => ({ ...option, id: ids.get(option.id) }));
  if (content.type === "rating") return { ...content, options } as Content;
  return {
    ...content,
    options,
    key: Array.isArray(content.key) ? content.key.map((id) => ids.get(id)) : ids.get(content.key),
  } as Content;
}

/** Where the file gives no answers or no answer scale, those that the item has are better than a default. */
function reworded(content: Content, before: Content | undefined): Content {
  if (content.type === "rating") return before?.type === "rating" ? { ...content, options: before.options } : content;
  return before ? { ...before, prompt: content.prompt } : content;
}

/** What the file does not speak of, such as calibrated parameters and theory links, stays. */
function updated(before: CatalogItem, incoming: CatalogItem, origin: Origin | undefined): CatalogItem {
  const content =
    incoming.content && (origin?.isContentGuessed ? reworded : withOptionIds)(incoming.content, before.content);
  const item = { ...before, ...incoming, content: content ?? before.content };
  if (!origin?.isNamed && before.display_name !== nameFrom(before.content?.prompt ?? ""))
    item.display_name = before.display_name;
  if (item.content) item.scorable = item.content.type !== "theory";
  if (before.attributes) item.attributes = { ...before.attributes, ...incoming.attributes };
  // Parameters for another number of categories no longer describe it.
  return itemSchema.safeParse(item).success
    ? item
    : { ...item, irt: incoming.irt, irt_by_scale: incoming.irt_by_scale };
}

/** The course's topic for each of the file's: the one with its id, or else with its path of names. */
function counterparts(topics: CatalogTopic[], incoming: readonly CatalogTopic[]): (topicId: string) => string {
  const [find, parents] = [topicFinder(topics), parentsOf(incoming)];
  const [known, names] = [
    new Set(topics.map(({ topic_id }) => topic_id)),
    new Map(incoming.map((topic) => [topic.topic_id, topic.display_name])),
  ];
  return (topicId) => {
    const path: string[] = [];
    let id: string | undefined = topicId;
    for (; id !== undefined && !known.has(id); id = parents.get(id)) path.unshift(names.get(id) ?? "");
    return find(id === undefined ? path : [`#${id}`, ...path])?.topic_id ?? "";
  };
}

export function mergeCatalog(
  course: Catalog,
  incoming: Catalog,
  origins: ReadonlyMap<string, Origin>,
  removeMissing = false,
): Catalog {
  const [merged, file] = [structuredClone(withoutNulls(course)), withoutNulls(incoming)] as [Catalog, Catalog];
  const [had, brought] = [
    new Map(merged.items.map((item) => [item.item_id, item])),
    new Set(file.items.map(({ item_id }) => item_id)),
  ];
  const items = new Map([...had].filter(([id]) => !removeMissing || brought.has(id)));
  for (const item of file.items) {
    const before = had.get(item.item_id);
    items.set(item.item_id, before ? updated(before, item, origins.get(item.item_id)) : item);
  }
  for (const item of items.values())
    item.theory_item_refs &&= item.theory_item_refs.filter((ref) => items.has(ref.item_id));

  const isMoved = (id: string) => brought.has(id) && (!had.has(id) || origins.get(id)?.isPlaced === true);
  const placed = new Map<string, Set<string>>();
  for (const { topic_id, item_refs = [] } of merged.topics)
    for (const { item_id } of item_refs)
      if (items.has(item_id) && !isMoved(item_id)) addPlacement(placed, topic_id, item_id);
  const counterpart = counterparts(merged.topics, file.topics);
  for (const { topic_id, item_refs = [] } of file.topics)
    for (const { item_id } of item_refs) if (isMoved(item_id)) addPlacement(placed, counterpart(topic_id), item_id);
  placeItems(merged.topics, placed);
  return { ...merged, items: [...items.values()] };
}
