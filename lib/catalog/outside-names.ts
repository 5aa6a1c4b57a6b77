import { cachedBy } from "@/lib/engine/math";
import type { Course } from "./course";

export interface OutsideNames {
  /** The item's `reference` if no other item goes by that name, and otherwise its id. */
  nameOf: (itemId: string) => string;
  /** By either name. */
  idOf: (name: string) => string | undefined;
}

/** What other systems call a course's items. */
export const outsideNames = cachedBy(({ items }: Course): OutsideNames => {
  const ids = new Map([...items.keys()].map((id) => [id, id]));
  for (const { item_id, reference } of items.values())
    if (reference && !ids.has(reference)) ids.set(reference, item_id);
  return {
    nameOf(itemId) {
      const reference = items.get(itemId)?.reference;
      return reference && ids.get(reference) === itemId ? reference : itemId;
    },
    idOf: (name) => ids.get(name),
  };
});
