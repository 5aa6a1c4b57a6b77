import { liesIn } from "@/lib/catalog/parts/edit-topics";
import { itemIn, keyOf, ROOT } from "@/lib/catalog/parts/parts";
import type { CatalogItem } from "@/lib/catalog/schema";
import { cachedBy } from "@/lib/engine/math";
import type { Editing } from "../editing";

/** Without case or accents. */
export const folded = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();

const textsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : typeof value === "object" && value ? Object.values(value).flatMap(textsIn) : [];

const searched = cachedBy(({ item_id, display_name, tags, content, attributes, reference }: CatalogItem) =>
  folded(textsIn([item_id, display_name, tags, { ...content, type: undefined }, attributes, reference]).join("\n")),
);

export interface Query {
  /** Each word must be somewhere in the item. One that starts with # must be one of its tags. */
  text: string;
  /** "edited", "problems", a type of content, or "" for all. */
  show: string;
}

type Draft = Pick<Editing, "parts" | "published" | "layout" | "problems" | "clashes">;

/** The items of a topic and its sub-topics that match, in teaching order. */
export function findItems(
  { parts, published, layout, problems, clashes }: Draft,
  topicId: string,
  { text, show }: Query,
): string[] {
  const words = folded(text).split(/\s+/).filter(Boolean);
  const has = (item: CatalogItem, word: string) =>
    (word.startsWith("#") && item.tags?.some((tag) => `#${tag.toLowerCase()}` === word)) ||
    searched(item).includes(word);
  function isShown(item: CatalogItem, key: string) {
    if (show === "edited") return published.get(key) !== item;
    return show === "problems" ? problems.has(key) || clashes.has(key) : item.content?.type === show;
  }
  const found = [];
  for (const [id, homes] of layout.homes) {
    if (topicId !== ROOT && !homes.some((home) => liesIn(layout, home, topicId))) continue;
    const item = show || words.length > 0 ? itemIn(parts, id) : undefined;
    if (!item || ((!show || isShown(item, keyOf("item", id))) && words.every((word) => has(item, word))))
      found.push(id);
  }
  return found;
}
