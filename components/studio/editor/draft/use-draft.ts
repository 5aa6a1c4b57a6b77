import { useEffect, useState, useSyncExternalStore } from "react";
import { sendJson } from "@/components/ui/send-json";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { DraftStore, type StoreView } from "./draft-store";

const POLL_MS = 3000;
const GIVE_UP_MS = 60_000;

export function useDraft(course: CatalogAddress): [DraftStore, StoreView] {
  const [store] = useState(
    () =>
      new DraftStore((request) =>
        sendJson(paths.draftApi(course, "sync"), JSON.stringify(request), AbortSignal.timeout(GIVE_UP_MS)),
      ),
  );
  useEffect(() => {
    const ended = new AbortController();
    const { signal } = ended;
    async function poll(isFirst = false) {
      if (signal.aborted) return;
      if (isFirst || !document.hidden) await store.sync();
      setTimeout(() => void poll(), POLL_MS);
    }
    void poll(true);
    document.addEventListener("visibilitychange", () => void store.sync(), { signal });
    window.addEventListener(
      "beforeunload",
      (event) => {
        if (store.view.isSaved) return;
        void store.sync();
        event.preventDefault();
      },
      { signal },
    );
    return () => ended.abort();
  }, [store]);
  const read = () => store.view;
  return [store, useSyncExternalStore(store.subscribe, read, read)];
}
