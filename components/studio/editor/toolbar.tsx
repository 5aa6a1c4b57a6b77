import { Keyboard, Plus, Redo2, Undo2 } from "lucide-react";
import { useMemo } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { count } from "@/components/ui/words";
import { openPart } from "./commands";
import type { StoreView } from "./draft/draft-store";
import { useEditing } from "./editing";

export type DialogName = "new" | "publish" | "shortcuts";

export function Toolbar({ view, open }: { view: StoreView; open: (dialog: DialogName) => void }) {
  const editing = useEditing();
  const { store, parts, published, version, others, clashes } = editing;
  const isChanged = useMemo(
    () => parts.size !== published.size || [...parts].some(([key, part]) => part !== published.get(key)),
    [parts, published],
  );
  const [collided] = clashes.keys();
  const saved = isChanged ? "Draft saved" : `Version ${version ?? 0}, no changes`;
  return (
    <div className="top-0 z-20 flex flex-wrap items-center gap-x-3 gap-y-1 bg-page py-2 lg:sticky">
      <h1 className="text-lg font-semibold tracking-tight">Edit</h1>
      <p className="text-sm text-muted">{view.isSaved ? saved : view.failure ? "Not saved" : "Saving…"}</p>
      {others.length > 0 && (
        <Badge tone="accent">
          {others.length === 1 ? others[0]?.name.slice(0, 24) : count(others.length, "other")} also editing
        </Badge>
      )}
      <span role="status">
        {collided && (
          <button type="button" className="min-h-8" onClick={() => openPart(editing, collided)}>
            <Badge tone="warn">{count(clashes.size, "collision")} to settle</Badge>
          </button>
        )}
      </span>
      <div className="ml-auto flex items-center gap-1">
        <IconButton label="Undo" icon={Undo2} onClick={view.canUndo ? () => store.travel("undo") : undefined} />
        <IconButton label="Redo" icon={Redo2} onClick={view.canRedo ? () => store.travel("redo") : undefined} />
        <IconButton label="Keyboard shortcuts" icon={Keyboard} onClick={() => open("shortcuts")} />
        <Button variant="secondary" size="small" onClick={() => open("new")}>
          <Plus aria-hidden size={14} /> New item
        </Button>
        <Button size="small" onClick={() => open("publish")}>
          Publish
        </Button>
      </div>
    </div>
  );
}
