import { Choice } from "@/components/ui/choice";
import { Dialog } from "@/components/ui/dialog";
import { bulkEdits } from "./list/bulk-edits";
import { letterKeys } from "./use-keys";

const groups: Record<string, Record<string, string>> = {
  Anywhere: { "New item": "C", "New topic": "N", Search: "/", Publish: "P", "Undo, redo": "Ctrl Z, Ctrl Shift Z" },
  "In the list": {
    "Next, previous": "↓ ↑ or J K",
    Open: "Enter",
    Select: "X, Shift ↓ ↑, Ctrl A",
    Reorder: "Alt ↓ ↑",
    ...Object.fromEntries(bulkEdits.map(({ name, key }) => [name, key.toUpperCase()])),
    Delete: "Delete",
  },
  "In an item": {
    "Another of the same type": "Ctrl Enter",
    "Next option or row": "Enter",
    "Bold, italic, formula": "Ctrl B, Ctrl I, Ctrl E",
    "Next, previous item": "Alt PgDn, Alt PgUp",
    "Back to the list": "Esc",
  },
  "Among the topics": { "Move through, fold": "↓ ↑ ← →", "Reorder, nest": "Alt ↓ ↑ ← →" },
};

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <Choice defaultChecked={letterKeys.areOn()} onChange={({ target }) => letterKeys.set(target.checked)}>
        Use the shortcuts that are one letter. On a Mac, Ctrl is ⌘.
      </Choice>
      {Object.entries(groups).map(([title, shortcuts]) => (
        <section key={title} className="text-sm">
          <h3 className="mb-1 font-semibold">{title}</h3>
          <dl>
            {Object.entries(shortcuts).map(([action, keys]) => (
              <div key={action} className="flex justify-between gap-4 py-0.5">
                <dt>{action}</dt>
                <dd className="text-right text-muted">
                  <kbd className="font-sans">{keys}</kbd>
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}
