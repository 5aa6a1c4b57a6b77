import { editItems, placeItems } from "@/lib/catalog/parts/edit-items";
import type { Edits } from "@/lib/catalog/parts/parts";
import type { CatalogItem } from "@/lib/catalog/schema";
import type { DraftState } from "../draft/draft-state";
import type { Source } from "../fields/picker";
import { unlessEmpty } from "../fields/row-list";
import { cardSource, itemsOf, tagSource, topicSource } from "../fields/sources";

export interface BulkEdit {
  name: string;
  /** Its shortcut. */
  key: string;
  /** What is chosen. */
  label: string;
  hint?: string;
  done: string;
  source: (draft: DraftState, ids: readonly string[]) => Source;
  edit: (draft: DraftState, ids: readonly string[], chosen: string) => Edits;
}

const each =
  (fields: (item: CatalogItem, chosen: string) => Partial<CatalogItem>): BulkEdit["edit"] =>
  ({ parts }, ids, chosen) =>
    editItems(parts, ids, (item) => fields(item, chosen));

const eachQuestion: typeof each = (fields) => (draft, ids, chosen) =>
  each(fields)(
    draft,
    itemsOf(draft, ids).flatMap(({ scorable, item_id }) => (scorable ? item_id : [])),
    chosen,
  );

const among = (names: Record<string, string>) => (): Source => ({
  options: () => Object.entries(names).map(([id, name]) => ({ id, name })),
});

export const bulkEdits: BulkEdit[] = [
  {
    name: "Move",
    key: "m",
    label: "To the topic",
    done: "moved",
    source: (draft) => topicSource(draft),
    edit: ({ layout }, ids, topicId) => placeItems(layout, ids, [topicId]),
  },
  {
    name: "Tag",
    key: "t",
    label: "Tag to add",
    done: "tagged",
    source: (draft) => tagSource(draft),
    edit: each(({ tags = [] }, tag) => ({ tags: [...new Set([...tags, tag])] })),
  },
  {
    name: "Untag",
    key: "u",
    label: "Tag to remove",
    done: "untagged",
    source: tagSource,
    edit: each(({ tags = [] }, tag) => ({ tags: unlessEmpty(tags.filter((other) => other !== tag)) })),
  },
  {
    name: "Link theory",
    key: "l",
    label: "Theory card",
    done: "linked to the card",
    source: cardSource,
    edit: eachQuestion(({ theory_item_refs: refs = [] }, item_id) => ({
      theory_item_refs: refs.some((ref) => ref.item_id === item_id) ? refs : [...refs, { item_id }],
    })),
  },
  {
    name: "Difficulty",
    key: "d",
    label: "Difficulty",
    hint: "A calibrated item goes by its parameters instead.",
    done: "changed",
    source: among({ "0.1": "Very easy", "0.3": "Easy", "0.5": "Medium", "0.7": "Hard", "0.9": "Very hard" }),
    edit: eachQuestion((_, difficulty) => ({ difficulty: Number(difficulty) })),
  },
  {
    name: "Use",
    key: "s",
    label: "Use them in",
    done: "changed",
    source: among({ all: "Lessons and tests", tests: "Tests only" }),
    edit: eachQuestion((_, use) => ({ test_only: use === "tests" || undefined })),
  },
];
