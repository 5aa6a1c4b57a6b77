import { ChevronDown, ChevronLeft, ChevronUp, Copy, Trash2 } from "lucide-react";
import { IconButton } from "@/components/ui/icon-button";
import { deleteItems } from "@/lib/catalog/parts/edit-items";
import type { CatalogItem } from "@/lib/catalog/schema";
import { createItem, duplicateItem } from "../commands";
import { useEditing } from "../editing";
import { itemName } from "../fields/sources";
import { useKeys } from "../use-keys";

/** `listed` is the list that the item was opened from. */
export function ItemBar({ item, listed }: { item: CatalogItem; listed: readonly string[] }) {
  const editing = useEditing();
  const {
    place: { topicId },
    go,
    announce,
  } = editing;
  const at = listed.indexOf(item.item_id);
  const [previous, next] = [listed[at - 1], listed[at + 1]].map((itemId) =>
    itemId ? () => go({ topicId, itemId }) : undefined,
  );
  const back = () => go({ topicId });
  function remove() {
    announce(deleteItems([item.item_id]), "1 item deleted");
    back();
  }
  useKeys({
    Escape: back,
    "Alt+PageUp": previous,
    "Alt+PageDown": next,
    "Mod+Enter": () => createItem(editing, item.content?.type ?? "single_choice"),
  });
  return (
    <div className="flex items-center gap-0.5 border-b border-line px-2 py-1.5">
      <IconButton label="Back to the list" icon={ChevronLeft} onClick={back} />
      <h2 className="min-w-0 flex-1 truncate text-sm font-semibold">{itemName(editing, item.item_id)}</h2>
      {at >= 0 && (
        <span className="px-2 text-xs whitespace-nowrap text-muted tabular-nums max-sm:hidden">
          {(at + 1).toLocaleString("en")} of {listed.length.toLocaleString("en")}
        </span>
      )}
      <IconButton label="Previous item" icon={ChevronUp} onClick={previous} />
      <IconButton label="Next item" icon={ChevronDown} onClick={next} />
      <IconButton label="Duplicate item" icon={Copy} onClick={() => duplicateItem(editing, item)} />
      <IconButton label="Delete item" icon={Trash2} onClick={remove} />
    </div>
  );
}
