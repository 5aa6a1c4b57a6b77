import clsx from "clsx";
import { Check } from "lucide-react";
import { useRef, type ComponentProps } from "react";
import { useTranslations } from "#translations";
import { contentTypes } from "@/components/questions/editors";
import { Badge } from "@/components/ui/badge";
import { itemIn, keyOf } from "@/lib/catalog/parts/parts";
import { useEditing } from "../editing";
import { itemName, topicName } from "../fields/sources";
import { useDraggable } from "../topics/dragging";

/** In pixels. Every row has this height, so only those in view need to be drawn. */
export const ROW_HEIGHT = 44;

const TAGS_SHOWN = 2;

interface Props extends ComponentProps<"div"> {
  itemId: string;
  at: number;
  isCursor: boolean;
  isSelected: boolean;
  /** The items that dragging this row takes along. */
  dragged: () => string[];
}

export function ItemRow({ itemId, at, isCursor, isSelected, dragged, ...rest }: Props) {
  const t = useTranslations("editor");
  const row = useRef<HTMLDivElement>(null);
  useDraggable(row, () => ({ itemIds: dragged() }));
  const editing = useEditing();
  const { parts, published, problems, clashes, layout, place } = editing;
  const item = itemIn(parts, itemId);
  const key = keyOf("item", itemId);
  if (!item) return null;
  const home = layout.homes.get(itemId)?.[0];
  const tags = item.tags ?? [];
  const type = item.content?.type;
  return (
    <div
      {...rest}
      ref={row}
      role="option"
      aria-selected={isSelected}
      aria-posinset={at + 1}
      style={{ top: at * ROW_HEIGHT, height: ROW_HEIGHT }}
      className={clsx(
        "absolute inset-x-0 flex cursor-pointer items-center gap-2 border-b border-line pr-4 text-sm -outline-offset-2 outline-accent select-none hover:bg-sunken aria-selected:bg-accent-soft",
        isCursor && "group-focus-visible:outline-2",
      )}
    >
      <span data-select className="grid h-full w-10 shrink-0 place-items-center pl-2">
        <span
          className={clsx(
            "grid size-4 place-items-center rounded border",
            isSelected ? "border-accent bg-accent text-on-accent" : "border-edge",
          )}
        >
          {isSelected && <Check aria-hidden size={12} strokeWidth={3.5} />}
        </span>
      </span>
      <span className="min-w-0 flex-1 truncate">{itemName(editing, itemId)}</span>
      {clashes.has(key) ? (
        <Badge tone="warn">Edits collide</Badge>
      ) : problems.has(key) ? (
        <Badge tone="bad">Unfinished</Badge>
      ) : (
        published.get(key) !== item && <Badge tone="accent">{published.has(key) ? "Edited" : "New"}</Badge>
      )}
      <span className="w-32 shrink-0 truncate text-xs text-muted max-md:hidden">
        {tags.slice(0, TAGS_SHOWN).map((tag) => `#${tag} `)}
        {tags.length > TAGS_SHOWN && `+${tags.length - TAGS_SHOWN}`}
      </span>
      <span className="w-36 shrink-0 truncate text-xs text-muted max-md:hidden">
        {home !== place.topicId && topicName(editing, home)}
      </span>
      <span className="w-24 shrink-0 truncate text-xs text-muted max-sm:hidden">
        {type && contentTypes.includes(type) ? t(`types.${type}.name`) : t("no_content")}
      </span>
    </div>
  );
}
