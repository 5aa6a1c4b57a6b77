import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { count } from "@/components/ui/words";
import { deleteItems } from "@/lib/catalog/parts/edit-items";
import { useEditing } from "../editing";
import { Picker } from "../fields/picker";
import { useKeys } from "../use-keys";
import { bulkEdits, type BulkEdit } from "./bulk-edits";
import { LIST_ID } from "./item-list";
import type { Listing } from "./use-listing";

/** Edits the selected items. With none selected, a shortcut in the list edits the row that the keyboard is on. */
export function BulkBar({ listing: { ids, cursor, setCursor, selected, select } }: { listing: Listing }) {
  const editing = useEditing();
  const [open, setOpen] = useState<BulkEdit>();
  const chosen = selected.size > 0 ? [...selected] : cursor ? [cursor] : [];
  const amount = count(chosen.length, "item");

  function remove() {
    const next = ids
      .slice(ids.indexOf(cursor ?? ""))
      .find((id) => (selected.size > 0 ? !selected.has(id) : id !== cursor));
    editing.announce(deleteItems(chosen), `${amount} deleted`);
    select([]);
    if (next) setCursor(next);
  }
  function apply({ edit, done }: BulkEdit, choice: string) {
    const edits = edit(editing, chosen, choice);
    editing.announce(edits, `${done === "moved" ? amount : count(edits.size, "item")} ${done}`);
    setOpen(undefined);
  }
  const ifAimed = (action: () => void) => () =>
    (selected.size > 0 || document.activeElement?.id === LIST_ID) && action();
  useKeys({
    ...Object.fromEntries(bulkEdits.map((edit) => [edit.key, ifAimed(() => setOpen(edit))])),
    Delete: ifAimed(remove),
    Backspace: ifAimed(remove),
    Escape: selected.size > 0 ? () => select([]) : undefined,
  });

  return (
    <div className="flex min-h-11 flex-wrap items-center gap-x-0.5 border-y border-line px-4 py-1 text-sm">
      <label className="mr-3 flex min-h-8 items-center gap-4">
        <input
          type="checkbox"
          ref={(box) => {
            if (box) box.indeterminate = selected.size > 0 && selected.size < ids.length;
          }}
          checked={selected.size === ids.length}
          onChange={({ target }) => select(target.checked ? ids : [])}
          className="size-4"
        />
        <span className="sr-only">Select all:</span>
        <span role="status" className="text-muted tabular-nums">
          {selected.size > 0 ? `${amount} selected` : count(ids.length, "item")}
        </span>
      </label>
      {selected.size > 0 && (
        <>
          {bulkEdits.map((edit) => (
            <Button key={edit.name} variant="quiet" size="small" onClick={() => setOpen(edit)}>
              {edit.name}
            </Button>
          ))}
          <Button variant="quiet" size="small" onClick={remove}>
            Delete
          </Button>
        </>
      )}
      {open && (
        <Dialog title={`${open.name}: ${amount}`} onClose={() => setOpen(undefined)}>
          <Picker
            isInDialog
            label={open.label}
            hint={open.hint}
            {...open.source(editing, chosen)}
            onPick={(choice) => apply(open, choice)}
          />
        </Dialog>
      )}
    </div>
  );
}
