import type { Catalog, CatalogItem } from "@/lib/catalog/schema";
import type { Origin } from "../assemble";

/** An item as its file had it when it was last imported, to tell what has changed in the file from what has in the editor. */
export interface ImportedItem {
  /** With the id that it has in the course. */
  item: CatalogItem;
  /** The id that its file gave it, if any. */
  fileId?: string;
  /** The ids that its topics have in its file. */
  topics: string[];
}

/** By item id, in the order of their files. */
export type LastImport = ReadonlyMap<string, ImportedItem>;

export function topicsByItem({ topics }: Catalog): Map<string, string[]> {
  const homes = new Map<string, string[]>();
  for (const { topic_id, item_refs = [] } of topics)
    for (const { item_id } of item_refs) homes.set(item_id, [...(homes.get(item_id) ?? []), topic_id]);
  return homes;
}

/** A table of parameters, or of prompts alone, says too little to stand for what another file brought. */
export const isWorded = ({ content }: CatalogItem, origin?: Origin, earlier?: ImportedItem): boolean =>
  content !== undefined && (!origin?.isContentGuessed || !earlier || earlier.item.content?.type === content.type);

/** What to remember once a file, as `recognise` gives it, has been published as part of `course`. */
export function afterImport(
  last: LastImport,
  file: Catalog,
  origins: ReadonlyMap<string, Origin>,
  course: Catalog,
): ImportedItem[] {
  const homes = topicsByItem(file);
  const brought = new Map<string, ImportedItem>();
  for (const item of file.items) {
    const { item_id: id } = item;
    const origin = origins.get(id);
    const earlier = last.get(id);
    if (earlier && !isWorded(item, origin, earlier)) continue;
    brought.set(id, { item, fileId: origin?.fileId, topics: homes.get(id) ?? [] });
  }
  const remaining = new Set(course.items.map(({ item_id }) => item_id));
  const others = [...last].flatMap(([id, imported]) => (remaining.has(id) && !brought.has(id) ? imported : []));
  return [...others, ...brought.values()];
}
