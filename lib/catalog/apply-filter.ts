import { selectFromBank, type Bank } from "@/lib/engine/bank";
import type { Filter } from "./filter";
import type { OutlineTopic } from "./outline";
import type { CatalogItem } from "./schema";

/** As much of a course as a filter asks about. */
interface Course {
  items: ReadonlyMap<string, CatalogItem>;
  outline: ReadonlyMap<string, OutlineTopic>;
}

/** The named topics and all below them. */
function withSubtopics(course: Course, topicIds: readonly string[]): Set<string> {
  const found = new Set(topicIds);
  // A parent comes before its children in the outline.
  for (const { id, parentId } of course.outline.values())
    if (parentId !== undefined && found.has(parentId)) found.add(id);
  return found;
}

/** Whether some of an item's values are included and none is excluded. A list that is absent does not restrict. */
function condition(included?: Iterable<string>, excluded?: Iterable<string>): (values: readonly string[]) => boolean {
  const include = included && new Set(included);
  const exclude = new Set(excluded);
  return (values) => (!include || values.some((v) => include.has(v))) && !values.some((v) => exclude.has(v));
}

/** The part of `bank` (the course's own, or its playable part) that meets every condition of the filter. */
export function applyFilter(course: Course, bank: Bank, filter: Filter): Bank {
  if (Object.values<unknown>(filter).every((list) => list === undefined)) return bank;
  const inTopic = condition(filter.include_topic_ids && withSubtopics(course, filter.include_topic_ids));
  const notExcluded = condition(undefined, withSubtopics(course, filter.exclude_topic_ids ?? []));
  const tags = condition(filter.include_tags, filter.exclude_tags);
  const contentTypes = condition(filter.include_content_types, filter.exclude_content_types);
  const ids = condition(filter.include_item_ids, filter.exclude_item_ids);

  return selectFromBank(bank, ({ id, topicIds }, topic) => {
    if (!inTopic([topic.id]) || !notExcluded(topicIds) || !ids([id])) return false;
    const item = course.items.get(id);
    return tags(item?.tags ?? []) && contentTypes(item?.content_type === undefined ? [] : [item.content_type]);
  });
}
