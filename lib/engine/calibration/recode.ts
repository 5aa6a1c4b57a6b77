import { personCount, type ResponseData } from "./response-data";

/** The data with each category replaced by its entry in its item's map, which must have one. An item with no map is left out. */
export function recode(data: ResponseData, maps: readonly (readonly number[] | undefined)[]): ResponseData {
  const kept = data.itemIds.flatMap((_, item) => (maps[item] ? item : []));
  const places = new Uint32Array(data.itemIds.length);
  kept.forEach((item, place) => (places[item] = place));
  const isWhole = kept.length === data.itemIds.length;
  const [starts, items] = isWhole ? [data.starts, data.items] : [data.starts.slice(), data.items.slice()];
  const categories = new Uint8Array(items.length);
  let end = 0;
  for (let person = 0, at = 0; person < personCount(data); person++) {
    for (const last = data.starts[person + 1] ?? 0; at < last; at++) {
      const item = data.items[at] ?? 0;
      const category = maps[item]?.[data.categories[at] ?? 0];
      if (category === undefined) continue;
      items[end] = places[item] ?? 0;
      categories[end++] = category;
    }
    starts[person + 1] = end;
  }
  const itemIds = kept.map((item) => data.itemIds[item] ?? "");
  return { ...data, itemIds, starts, items: items.subarray(0, end), categories: categories.subarray(0, end) };
}
