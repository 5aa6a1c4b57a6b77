"use client";

import { useRouter } from "next/navigation";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { itemIn, ROOT, type Edits, type Parts } from "@/lib/catalog/parts/parts";
import { draftProblems } from "@/lib/catalog/parts/problems";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { DraftState } from "./draft/draft-state";
import type { DraftStore, StoreView } from "./draft/draft-store";
import { useDraft } from "./draft/use-draft";
import { EditingContext } from "./editing";
import { keyOfPlace, usePlace } from "./use-place";
import { Workbench } from "./workbench";

const NEWS_MS = 10_000;

function Loaded({
  course,
  store,
  view,
  draft,
}: {
  course: CatalogAddress;
  store: DraftStore;
  view: StoreView;
  draft: DraftState;
}) {
  const { parts, published, layout } = draft;
  const problems = useMemo(() => draftProblems(parts, published, layout), [parts, published, layout]);
  const [asked, go] = usePlace();
  // What was open may have been deleted, here or by someone else.
  const place = {
    ...asked,
    topicId: layout.topics.has(asked.topicId) ? asked.topicId : ROOT,
    itemId: itemIn(parts, asked.itemId ?? "")?.item_id,
  };
  const placeKey = keyOfPlace(place);
  useEffect(() => store.visit(placeKey), [store, placeKey]);

  // The course's name and pages in the sidebar follow the published version.
  const router = useRouter();
  const shownVersion = useRef(draft.version);
  useEffect(() => {
    if (shownVersion.current !== draft.version) router.refresh();
    shownVersion.current = draft.version;
  }, [router, draft.version]);

  const [news, setNews] = useState<{ words: string; parts?: Parts }>();
  const announce = useCallback(
    (edits: Edits, words: string) => {
      store.edit(edits);
      setNews({ words, parts: edits.size > 0 ? store.view.draft?.parts : undefined });
    },
    [store],
  );
  useEffect(() => {
    const timer = setTimeout(() => setNews(undefined), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);

  return (
    <EditingContext value={{ ...draft, course, store, problems, place, go, announce }}>
      <Workbench view={view} />
      <div role="status" className="fixed right-4 bottom-4 z-30 ml-4">
        {news && (!news.parts || news.parts === parts) && (
          <p className="card flex min-h-12 items-center gap-3 px-4 text-sm shadow-lg">
            {news.words}
            {news.parts && (
              <Button variant="secondary" size="small" onClick={() => store.travel("undo")}>
                Undo that
              </Button>
            )}
          </p>
        )}
      </div>
    </EditingContext>
  );
}

/** It is wider than the studio's other pages, to hold the topics, a form and its preview side by side. */
export function Editor({ course }: { course: CatalogAddress }) {
  const [store, view] = useDraft(course);
  return (
    <div data-wide className="mx-auto -mt-4 max-w-368 sm:-mt-6">
      {view.draft ? (
        <Loaded course={course} store={store} view={view} draft={view.draft} />
      ) : (
        <div className="space-y-2 py-2">
          <h1 className="text-lg font-semibold tracking-tight">Edit</h1>
          <Notice tone={view.failure ? "bad" : "neutral"}>{view.failure?.message ?? "Loading the draft…"}</Notice>
        </div>
      )}
    </div>
  );
}
