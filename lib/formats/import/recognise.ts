/* Finds the course's item for each question that is known only by its wording, which others may share. */
import type { Catalog, CatalogItem } from "@/lib/catalog/schema";
import type { Origin } from "./assemble";
import { idFor, stemOf, wordingOf } from "./ids";

/** Such options are in many questions, and tell none of them apart. */
const GENERAL = /\b(all|none|both|neither) of (the|these)\b/i;

/** What a question offers or accepts. `isListed` if learners see it, so that it is part of the wording. */
function answersOf({ content }: CatalogItem): { texts: Set<string>; isListed: boolean } {
  const listed =
    content?.type === "matching"
      ? content.pairs.flatMap(({ text, match }) => [text, match])
      : content?.type === "ordering"
        ? content.key
        : content && "options" in content && content.type !== "rating"
          ? content.options.flatMap(({ text }) => (GENERAL.test(text) ? [] : text))
          : [];
  const typed = content && "key" in content ? [content.key].flat().map(String) : [];
  return { texts: new Set((listed.length > 0 ? listed : typed).map(wordingOf)), isListed: listed.length > 0 };
}

/** The share of their answers that two questions have in common, from the surest pairing to the least sure. */
const SHARES = [1, 0.75, 0.5, 0];

/** The id in `known` for each in `brought` that has one. Two with options must have half of them in common. */
function pairUp(brought: readonly CatalogItem[], known: readonly CatalogItem[]): Map<string, string> {
  const pairs = new Map<string, string>();
  const free = new Map(known.map((item) => [item.item_id, answersOf(item)]));
  const holders = new Map<string, string[]>();
  for (const [id, { texts }] of free)
    for (const text of texts) if (!holders.get(text)?.push(id)) holders.set(text, [id]);
  for (const least of SHARES)
    for (const item of brought.filter(({ item_id }) => !pairs.has(item_id))) {
      const { texts, isListed } = answersOf(item);
      const fits = (id: string) => {
        const other = free.get(id);
        if (!other || least === 0) return other !== undefined && !(isListed && other.isListed);
        const shared = [...texts].filter((text) => other.texts.has(text)).length;
        return shared >= least * Math.max(texts.size, other.texts.size);
      };
      const others = () => (least > 0 ? [...texts].flatMap((text) => holders.get(text) ?? []) : [...free.keys()]);
      const id = fits(item.item_id) ? item.item_id : others().find(fits);
      if (id !== undefined && free.delete(id)) pairs.set(item.item_id, id);
    }
  return pairs;
}

/** The file with the ids that its questions have in `course`, and unused ones for those that are new to it. */
export function recognise(course: Catalog, file: Catalog, origins: ReadonlyMap<string, Origin>) {
  const keyOf = ({ item_id, content }: CatalogItem) => `${stemOf(item_id)} ${wordingOf(content?.prompt ?? "")}`;
  const unnamed = file.items.filter(({ item_id }) => origins.get(item_id)?.isKnownByWording);
  const groups = new Map<string, Record<"brought" | "known", CatalogItem[]>>();
  const keys = new Map(unnamed.map((item) => [item.item_id, keyOf(item)]));
  for (const item of unnamed)
    if (!groups.get(keyOf(item))?.brought.push(item)) groups.set(keyOf(item), { brought: [item], known: [] });
  // One that was reworded in the editor still has the id of its first wording.
  for (const item of course.items)
    if (keys.has(item.item_id) || !origins.has(item.item_id))
      groups.get(keys.get(item.item_id) ?? keyOf(item))?.known.push(item);

  const ids = new Map([...groups.values()].flatMap(({ brought, known }) => [...pairUp(brought, known)]));
  const had = new Set(course.items.map(({ item_id }) => item_id));
  for (const { item_id } of unnamed.filter((item) => !ids.has(item.item_id))) {
    let id = item_id;
    while (had.has(id)) id = idFor(stemOf(item_id), id);
    ids.set(item_id, id);
  }
  const renamed = <Ref extends { item_id: string }>(ref: Ref) => ({
    ...ref,
    item_id: ids.get(ref.item_id) ?? ref.item_id,
  });
  const topics = file.topics.map((topic) =>
    topic.item_refs ? { ...topic, item_refs: topic.item_refs.map(renamed) } : topic,
  );
  return {
    catalog: { ...file, items: file.items.map(renamed), topics },
    origins: new Map([...origins].map(([id, origin]) => [ids.get(id) ?? id, origin])),
  };
}
