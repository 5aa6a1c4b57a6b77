import type { z } from "zod";
import type { Version } from "@/lib/services/catalogs/versions";
import { playableItem, viewOf } from "@/lib/services/questions/present";
import type { ItemView } from "@/lib/services/questions/screens";
import type { itemView } from "./schemas";
import { snakeCased } from "./snake-case";

export const wireItem = (itemId: string, view?: ItemView): z.input<typeof itemView> =>
  snakeCased({ ...view, itemId, title: view?.title || undefined });

/** A test's item. A test does not score a flashcard, so its back comes with it. */
export function showItem(version: Version, itemId: string, seed: string): z.input<typeof itemView> {
  const { content } = version.items.get(itemId) ?? {};
  return wireItem(itemId, content && viewOf(playableItem(version, itemId, seed), { isTurned: true }));
}
