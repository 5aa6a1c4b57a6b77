import clsx from "clsx";
import { ChevronRight, Lock } from "lucide-react";
import { memo, useLayoutEffect, useRef, useState, type ComponentProps, type KeyboardEvent } from "react";
import { count } from "@/components/ui/words";
import type { OutlineTopic } from "@/lib/catalog/outline";
import { placeItems } from "@/lib/catalog/parts/edit-items";
import { childrenOf, parentOf, placeAfterStep, placeTopic, type Step } from "@/lib/catalog/parts/edit-topics";
import type { Editing } from "../editing";
import { useDraggable, useDropTarget, type Dragged, type Landing } from "./dragging";

type Props = Pick<Editing, "layout" | "store" | "go" | "announce"> & { current: string | undefined };

const steps: Record<string, Step> = { ArrowUp: "up", ArrowDown: "down", ArrowRight: "in", ArrowLeft: "out" };
const landings = {
  before: "shadow-[0_-2px_var(--accent)]",
  in: "ring-2 ring-accent",
  after: "shadow-[0_2px_var(--accent)]",
};
const DEEPEST_INDENT = 6;

function unfolded(topics: Iterable<OutlineTopic>, folded: readonly string[]): OutlineTopic[] {
  let hiddenUntil = 0;
  return [...topics].filter(({ id, position, end }) => {
    if (position < hiddenUntil) return false;
    if (folded.includes(id)) hiddenUntil = end;
    return true;
  });
}

interface RowProps extends ComponentProps<"li"> {
  topicId: string;
  onDropped: (what: Dragged, landing: Landing) => void;
}

function TopicRow({ topicId, onDropped, ...rest }: RowProps) {
  const row = useRef<HTMLLIElement>(null);
  useDraggable(row, () => ({ topicId }));
  const landing = useDropTarget(row, onDropped);
  return (
    <li
      {...rest}
      ref={row}
      role="treeitem"
      data-topic={topicId}
      className={clsx(
        "flex min-h-8 cursor-pointer items-center gap-1 rounded-lg pr-2 text-sm -outline-offset-2 hover:bg-sunken aria-selected:bg-sunken aria-selected:font-medium",
        landing && landings[landing],
      )}
    />
  );
}

/** Arrows move through it and fold it; with Alt they move the topic. It is not drawn again while an item is typed. */
export const TopicTree = memo(function TopicTree({ layout, store, go, announce, current }: Props) {
  const [folded, setFolded] = useState<string[]>([]);
  const tree = useRef<HTMLUListElement>(null);
  const moved = useRef<string>(undefined);
  const rows = unfolded(layout.outline.values(), folded);
  const tabStop = rows.find(({ id }) => id === current) ?? rows[0];
  const focus = (id = "") => tree.current?.querySelector<HTMLElement>(`[data-topic="${id}"]`)?.focus();
  const fold = (id: string, isFolded: boolean) =>
    setFolded([...folded.filter((other) => other !== id), ...(isFolded ? [id] : [])]);
  useLayoutEffect(() => {
    if (moved.current) focus(moved.current);
    moved.current = undefined;
  });

  function onKeyDown(event: KeyboardEvent, id: string, at: number) {
    const step = steps[event.key];
    const place = step && event.altKey ? placeAfterStep(layout, id, step) : undefined;
    if (place) {
      moved.current = id;
      fold(place.parentId, false);
      store.edit(placeTopic(layout, id, place));
    } else if (step === "up" || step === "down") focus(rows[at + (step === "up" ? -1 : 1)]?.id);
    else if (step) fold(id, step === "out");
    else if (event.key === "Enter" || event.key === " ") go({ topicId: id });
    else return;
    event.preventDefault();
  }
  function onDrop(what: Dragged, landing: Landing, { id, name }: OutlineTopic) {
    const parentId = parentOf(layout, id);
    const siblings = childrenOf(layout, parentId);
    const beforeId = landing === "before" ? id : siblings[siblings.indexOf(id) + 1];
    if ("itemIds" in what)
      announce(placeItems(layout, what.itemIds, [id]), `${count(what.itemIds.length, "item")} moved to ${name}`);
    else if (layout.outline.has(what.topicId))
      store.edit(placeTopic(layout, what.topicId, landing === "in" ? { parentId: id } : { parentId, beforeId }));
  }

  if (rows.length === 0)
    return <p className="px-2 text-sm text-muted">Topics are what learners master, one at a time.</p>;
  return (
    <ul ref={tree} role="tree" aria-label="Topics" className="max-h-[60vh] overflow-y-auto p-0.5 max-lg:max-h-56">
      {rows.map((topic, at) => {
        const { id, name, depth, itemIds, prerequisites, position, end } = topic;
        const isOpen = end > position + 1 ? !folded.includes(id) : undefined;
        return (
          <TopicRow
            key={id}
            title={name}
            tabIndex={topic === tabStop ? 0 : -1}
            aria-level={depth + 1}
            aria-selected={id === current}
            aria-expanded={isOpen}
            onClick={({ target }) =>
              isOpen !== undefined && (target as Element).closest("[data-fold]")
                ? fold(id, isOpen)
                : go({ topicId: id })
            }
            onKeyDown={(event) => onKeyDown(event, id, at)}
            topicId={id}
            onDropped={(what, landing) => onDrop(what, landing, topic)}
            style={{ paddingLeft: `${0.75 * Math.min(depth, DEEPEST_INDENT)}rem` }}
          >
            <span data-fold className="grid h-8 w-6 shrink-0 place-items-center text-muted">
              {isOpen !== undefined && <ChevronRight aria-hidden size={14} className={isOpen ? "rotate-90" : ""} />}
            </span>
            <span className="min-w-0 flex-1 truncate">{name || "Untitled"}</span>
            {prerequisites.length > 0 && (
              <Lock role="img" aria-label="Has prerequisites" size={12} className="shrink-0 text-muted" />
            )}
            <span className="min-w-4 text-right text-xs text-muted tabular-nums">
              {itemIds.length > 0 && itemIds.length.toLocaleString("en")}
            </span>
          </TopicRow>
        );
      })}
    </ul>
  );
});
