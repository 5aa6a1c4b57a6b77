import { asId } from "@/lib/catalog/fields";
import { nameOf } from "@/lib/catalog/parts/changes";
import { itemIn } from "@/lib/catalog/parts/parts";
import type { OutlineTopic } from "@/lib/catalog/outline";
import type { DraftState } from "../draft/draft-state";
import type { Source } from "./picker";

export const itemsOf = ({ parts, layout }: DraftState, ids: Iterable<string> = layout.homes.keys()) =>
  [...ids].flatMap((id) => itemIn(parts, id) ?? []);

export const topicName = ({ layout }: DraftState, id: string | undefined): string =>
  layout.outline.get(id ?? "")?.name ?? "";

export const itemName = ({ parts }: DraftState, id: string): string => nameOf(id, itemIn(parts, id));

export const topicSource = (draft: DraftState, accepts: (topic: OutlineTopic) => boolean = () => true): Source => ({
  options: () =>
    [...draft.layout.outline.values()]
      .filter(accepts)
      .map(({ id, name, parentId }) => ({ id, name, detail: topicName(draft, parentId) })),
});

export const cardSource = (draft: DraftState): Source => ({
  options: () =>
    itemsOf(draft)
      .filter(({ scorable }) => !scorable)
      .map(({ item_id: id }) => ({
        id,
        name: itemName(draft, id),
        detail: topicName(draft, draft.layout.homes.get(id)?.[0]),
      })),
});

export const wordsAsOptions = (words: string[]) => [...new Set(words)].sort().map((id) => ({ id, name: id }));

/** The tags of these items, or of all. */
export const tagSource = (draft: DraftState, ids?: readonly string[]): Source => ({
  options: () => wordsAsOptions(itemsOf(draft, ids).flatMap(({ tags = [] }) => tags)),
  create: ids ? undefined : asId,
});
