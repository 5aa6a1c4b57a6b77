import { useLayoutEffect, useRef, useState, type KeyboardEvent, type MouseEvent } from "react";
import { stepItem } from "@/lib/catalog/parts/edit-items";
import { useEditing } from "../editing";
import { chordOf } from "../use-keys";
import { ItemRow, ROW_HEIGHT } from "./item-row";
import type { Listing } from "./use-listing";

export const LIST_ID = "item-list";

/** More than the tallest list shows, with some to spare at each end. */
const ROWS_DRAWN = 44;
const ROWS_SPARE = 8;
const PAGE = 10;
const moves: Record<string, number> = {
  ArrowDown: 1,
  j: 1,
  ArrowUp: -1,
  k: -1,
  PageDown: PAGE,
  PageUp: -PAGE,
  End: Infinity,
  Home: -Infinity,
};

export function ItemList({ listing }: { listing: Listing }) {
  const { ids, cursor = "", setCursor, selected, select } = listing;
  const {
    store,
    layout,
    place: { topicId },
    go,
  } = useEditing();
  const list = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const cursorAt = ids.indexOf(cursor);
  useLayoutEffect(() => {
    const element = list.current;
    const y = cursorAt * ROW_HEIGHT;
    if (element) element.scrollTop = Math.min(y, Math.max(element.scrollTop, y + ROW_HEIGHT - element.clientHeight));
    // The list may itself run below the window.
    if (element?.matches(":focus"))
      element.querySelector(`[aria-posinset="${cursorAt + 1}"]`)?.scrollIntoView({ block: "nearest" });
  }, [cursorAt]);
  // Coming back from an item leaves the focus nowhere.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) list.current?.focus({ preventScroll: true });
  }, []);

  const toggle = (id: string) =>
    select(selected.has(id) ? [...selected].filter((other) => other !== id) : [...selected, id]);
  const extendTo = (at: number) =>
    select([...selected, ...ids.slice(Math.min(at, cursorAt), Math.max(at, cursorAt) + 1)]);
  const step = (by: -1 | 1) => {
    const homes = layout.homes.get(cursor) ?? [];
    setCursor(cursor);
    store.edit(stepItem(layout, cursor, homes.includes(topicId) ? topicId : (homes[0] ?? ""), by));
  };

  function onKeyDown(event: KeyboardEvent) {
    const chord = chordOf(event);
    const by = moves[chord.replace(/^Shift\+/, "")];
    const to = Math.max(0, Math.min(ids.length - 1, cursorAt + (by ?? 0)));
    if (by && event.shiftKey) extendTo(to);
    if (by) setCursor(ids[to] ?? cursor);
    else if (chord === "Enter") go({ topicId, itemId: cursor });
    else if (chord === " " || chord === "x") toggle(cursor);
    else if (chord === "Mod+a") select(ids);
    else if (chord === "Alt+ArrowUp" || chord === "Alt+ArrowDown") step(chord === "Alt+ArrowUp" ? -1 : 1);
    else return;
    event.preventDefault();
  }
  function onClick(event: MouseEvent, id: string, at: number) {
    if (event.shiftKey) extendTo(at);
    else if (event.ctrlKey || event.metaKey || (event.target as Element).closest("[data-select]")) toggle(id);
    else go({ topicId, itemId: id });
    setCursor(id);
  }

  const first = Math.max(0, Math.min(top - ROWS_SPARE, ids.length - ROWS_DRAWN));
  const drawn = new Set([...ids.slice(first, first + ROWS_DRAWN).map((_, at) => first + at), cursorAt]);
  return (
    <div
      ref={list}
      id={LIST_ID}
      role="listbox"
      tabIndex={0}
      aria-label="Items"
      aria-multiselectable
      aria-activedescendant={`row-${cursor}`}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTop(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
      className="group mb-3 max-h-[min(70vh,75rem)] overflow-y-auto outline-none"
    >
      <div role="presentation" className="relative" style={{ height: ids.length * ROW_HEIGHT }}>
        {[...drawn].map((at) => {
          const id = ids[at] ?? "";
          return (
            <ItemRow
              key={id}
              id={`row-${id}`}
              itemId={id}
              at={at}
              aria-setsize={ids.length}
              isCursor={id === cursor}
              isSelected={selected.has(id)}
              onClick={(event) => onClick(event, id, at)}
              dragged={() => (selected.has(id) ? [...selected] : [id])}
            />
          );
        })}
      </div>
    </div>
  );
}
