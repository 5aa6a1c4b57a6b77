/* Brings imported questions into a course that exists. */
import { scalingOf } from "@/lib/catalog/course";
import { isSame } from "@/lib/catalog/parts/parts";
import { itemSchema, type Catalog, type CatalogItem, type CatalogTopic } from "@/lib/catalog/schema";
import { withoutNulls } from "@/lib/validation";
import { nameFrom, type Origin } from "../assemble";
import { withScaling } from "../slopes";
import { addPlacement, parentsOf, placeItems, topicFinder } from "../topics";
import { keepEdits, keepFilled } from "./keep-edits";
import { isWorded, topicsByItem, type LastImport } from "./last-import";
import { mergeContent } from "./merge-content";

/** What the file does not speak of, such as calibrated parameters and theory links, stays. */
function updated(before: CatalogItem, incoming: CatalogItem, origin: Origin | undefined): CatalogItem {
  const content = incoming.content && mergeContent(incoming.content, before.content, origin);
  const item = { ...before, ...incoming, content: content ?? before.content };
  if (!origin?.isNamed && (!content || before.display_name !== nameFrom(before.content?.prompt ?? "")))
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
  const find = topicFinder(topics);
  const parents = parentsOf(incoming);
  const known = new Set(topics.map(({ topic_id }) => topic_id));
  const names = new Map(incoming.map((topic) => [topic.topic_id, topic.display_name]));
  return (topicId) => {
    const path: string[] = [];
    let id: string | undefined = topicId;
    for (; id !== undefined && !known.has(id); id = parents.get(id)) path.unshift(names.get(id) ?? "");
    return find(id === undefined ? path : [`#${id}`, ...path])?.topic_id ?? "";
  };
}

export interface MergeOptions {
  removeMissing?: boolean;
  /** With it, what the file has not changed since then stays as the course has it. */
  last?: LastImport;
  /** Told of each item whose wording or key has changed both in the editor and in the file. */
  onClash?: (itemId: string) => void;
}

/** `incoming` and `origins` are as `recognise` gives them. */
export function mergeCatalog(
  course: Catalog,
  incoming: Catalog,
  origins: ReadonlyMap<string, Origin>,
  { removeMissing, last, onClash }: MergeOptions = {},
): Catalog {
  const merged = structuredClone(withoutNulls(course)) as Catalog;
  const file = withoutNulls(incoming) as Catalog;
  const had = new Map(merged.items.map((item) => [item.item_id, item]));
  const brought = new Set(file.items.map(({ item_id }) => item_id));
  const items = new Map([...had].filter(([id]) => !removeMissing || brought.has(id)));
  function itemFor(given: CatalogItem): CatalogItem {
    const before = had.get(given.item_id);
    const origin = origins.get(given.item_id);
    const scaled = (item: CatalogItem) => withScaling(item, origin?.scaling ?? scalingOf(merged), scalingOf(merged));
    if (!before) return scaled(given);
    const now = updated(before, scaled(given), origin);
    const imported = last?.get(given.item_id);
    if (!last || !isWorded(given, origin, imported)) return now;
    if (!imported) return keepFilled(before, now);
    if (isSame(imported.item, given)) return before;
    if (imported.item.points !== undefined) now.points = given.points;
    const { item, isClash } = keepEdits({ course: before, now, last: updated(before, scaled(imported.item), origin) });
    if (isClash) onClash?.(given.item_id);
    return item;
  }
  for (const given of file.items) items.set(given.item_id, itemFor(given));
  for (const item of items.values())
    item.theory_item_refs &&= item.theory_item_refs.filter((ref) => items.has(ref.item_id));

  const homes = topicsByItem(file);
  const isMovedInFile = (id: string) =>
    origins.get(id)?.isPlaced === true && !isSame(homes.get(id), last?.get(id)?.topics);
  const isMoved = (id: string) => brought.has(id) && (!had.has(id) || isMovedInFile(id));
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
