import { idsIn, layoutOf } from "./layout";
import { detailsIn, isSame, itemIn, keyOf, ROOT, type Part, type Parts } from "./parts";

/** A fixed test asks items in the document's order. That follows the topics, unless it has an order of its own. */
function itemOrder(taught: string[], published: Parts): string[] {
  const listed = idsIn(published, "item");
  return isSame(listed, [...layoutOf(published).homes.keys()]) ? taught : [...new Set([...listed, ...taught])];
}

/** The document of a draft, whose parts were `published` before they were edited. It has yet to be validated. */
export function assemble(parts: Parts, published: Parts): Part {
  const { topics, homes } = layoutOf(parts);
  const items = itemOrder([...homes.keys()], published).flatMap((id) => {
    const item = itemIn(parts, id);
    if (!item?.theory_item_refs) return item ?? [];
    return { ...item, theory_item_refs: item.theory_item_refs.filter(({ item_id }) => homes.has(item_id)) };
  });
  const tests = idsIn(parts, "test").map((id) => parts.get(keyOf("test", id)));
  return {
    ...detailsIn(parts),
    items,
    topics: [...topics.values()].filter(({ topic_id }) => topic_id !== ROOT),
    tests: tests.length > 0 ? tests : undefined,
  };
}
