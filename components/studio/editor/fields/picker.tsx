import clsx from "clsx";
import { useId, useState, type KeyboardEvent } from "react";
import { Labelled, type FieldLook } from "./labelled";
import { folded } from "../list/search";

export interface Pickable {
  id: string;
  name: string;
  /** Tells it from another of the same name. */
  detail?: string;
}

export interface Source {
  /** Asked for only while the list is open. */
  options: () => Pickable[];
  /** What typing something new would add, if it can add anything. */
  create?: (typed: string) => string;
}

const SHOWN = 40;

function matches({ options, create }: Source, typed: string, without: readonly string[]): Pickable[] {
  const [words, made] = [folded(typed).split(/\s+/), create?.(typed)];
  const all = options().filter(({ id }) => !without.includes(id));
  const found = all.filter(({ id, name }) => id !== made && words.every((word) => folded(name).includes(word)));
  const exact =
    made && !without.includes(made)
      ? [all.find(({ id }) => id === made) ?? { id: made, name: made, detail: "New" }]
      : [];
  return [...exact, ...found.slice(0, SHOWN)];
}

interface PickerProps extends FieldLook, Source {
  onPick: (id: string) => void;
  without?: readonly string[];
  /** The list is always open, and takes up room. */
  isInDialog?: boolean;
}

/** Finds one among thousands by typing. */
export function Picker({ options, create, onPick, without = [], isInDialog, ...look }: PickerProps) {
  const [listId, [typed, setTyped], [active, setActive], [isOpen, setOpen]] = [
    useId(),
    useState(""),
    useState(0),
    useState(false),
  ];
  const found = isOpen || isInDialog ? matches({ options, create }, typed, without) : [];
  function type(text: string, open: boolean) {
    setTyped(text);
    setActive(0);
    setOpen(open);
  }
  function pick(option: Pickable | undefined) {
    if (option) onPick(option.id);
    if (option) type("", false);
  }
  function onKeyDown(event: KeyboardEvent) {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing) return;
    if (by) {
      const next = Math.max(0, Math.min(found.length - 1, active + by));
      setOpen(true);
      setActive(next);
      document.getElementById(`${listId}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") pick(found[active]);
    else if (event.key === "Escape" && isOpen && !isInDialog) type("", false);
    else return;
    event.preventDefault();
  }
  return (
    <Labelled {...look}>
      {(control) => (
        <div className="relative">
          <input
            {...control}
            role="combobox"
            data-autofocus={isInDialog}
            autoComplete="off"
            aria-autocomplete="list"
            aria-expanded={found.length > 0}
            aria-controls={listId}
            aria-activedescendant={found[active] && `${listId}-${active}`}
            placeholder={create ? "Find or add…" : "Find…"}
            value={typed}
            onChange={({ target }) => type(target.value, true)}
            onClick={() => setOpen(true)}
            onBlur={() => setOpen(false)}
            onKeyDown={onKeyDown}
            className="control w-full sm:text-sm"
          />
          <ul
            id={listId}
            role="listbox"
            aria-label="Matches"
            hidden={found.length === 0}
            className={clsx(
              "mt-1 max-h-64 w-full overflow-y-auto rounded-xl bg-surface p-1 text-sm",
              !isInDialog && "absolute z-10 border border-line shadow-lg",
            )}
          >
            {found.map((option, at) => (
              <li
                key={option.id}
                id={`${listId}-${at}`}
                role="option"
                aria-selected={at === active}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => pick(option)}
                className="flex cursor-pointer justify-between gap-3 rounded-lg px-2.5 py-2 hover:bg-sunken aria-selected:bg-accent-soft"
              >
                <span className="truncate">{option.name}</span>
                <span className="truncate text-muted">{option.detail}</span>
              </li>
            ))}
          </ul>
          <p role="status" className="text-sm text-muted">
            {(isOpen || isInDialog) && found.length === 0 && !(create && !typed) && "Nothing to choose."}
          </p>
        </div>
      )}
    </Labelled>
  );
}
