import { useState } from "react";
import { flushSync } from "react-dom";
import { Notice } from "@/components/ui/notice";
import { itemIn, ROOT } from "@/lib/catalog/parts/parts";
import { createItem, createTopic } from "./commands";
import { DetailsPane } from "./details-pane";
import type { StoreView } from "./draft/draft-store";
import { useEditing } from "./editing";
import { ItemPane } from "./item/item-pane";
import { TypeDialog } from "./item/type-dialog";
import { ListPane, SEARCH_ID } from "./list/list-pane";
import { useListing } from "./list/use-listing";
import { PublishDialog } from "./publish-dialog";
import { ShortcutsDialog } from "./shortcuts-dialog";
import { Sidebar } from "./sidebar";
import { Toolbar, type DialogName } from "./toolbar";
import { useKeys } from "./use-keys";

export function Workbench({ view }: { view: StoreView }) {
  const editing = useEditing();
  const { store, parts, place, go } = editing;
  const listing = useListing();
  const [dialog, setDialog] = useState<DialogName>();
  const item = itemIn(parts, place.itemId ?? "");
  const close = () => setDialog(undefined);

  function search() {
    if (place.itemId ?? place.isDetails) flushSync(() => go({ topicId: place.topicId }));
    document.getElementById(SEARCH_ID)?.focus();
  }
  useKeys({
    c: () => setDialog("new"),
    n: () => createTopic(editing, ROOT),
    p: () => setDialog("publish"),
    "?": () => setDialog("shortcuts"),
    "/": search,
    "Mod+z": () => store.travel("undo"),
    "Mod+Shift+z": () => store.travel("redo"),
    "Mod+s": () => void store.sync(),
  });

  return (
    <>
      <Toolbar view={view} open={setDialog} />
      {view.failure && (
        <Notice tone="bad" className="mb-2">
          {view.failure.message}{" "}
          {!view.isSaved && "Keep this page open: your changes will be saved as soon as they can be."}
        </Notice>
      )}
      <div className="card grid min-h-[60vh] grid-cols-1 max-lg:content-start lg:grid-cols-[16rem_minmax(0,1fr)] lg:[&_*]:scroll-mt-16">
        <Sidebar />
        <div className="flex min-w-0 flex-col">
          {place.isDetails ? (
            <DetailsPane />
          ) : item ? (
            <ItemPane key={item.item_id} item={item} listed={listing.ids} />
          ) : (
            <ListPane listing={listing} onNewItem={() => setDialog("new")} />
          )}
        </div>
      </div>
      {dialog === "publish" && <PublishDialog onClose={close} />}
      {dialog === "shortcuts" && <ShortcutsDialog onClose={close} />}
      {dialog === "new" && (
        <TypeDialog
          onClose={close}
          onPick={(type) => {
            close();
            createItem(editing, type);
          }}
        />
      )}
    </>
  );
}
