import { useMemo, useState, useSyncExternalStore } from "react";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";

const KEY = "ogive-draft";

interface Kept {
  place: string;
  draft: LearnerResponse;
}

/** A browser may refuse storage, and then a draft lasts only as long as its page. */
function inStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

const placeOf = (step: number) => `${location.pathname} ${step}`;
const never = () => () => undefined;

/** What has been entered for a step and not yet taken. It stays with the tab, so an essay outlives a reload or an outage. */
export function useDraft(step: number): [LearnerResponse | undefined, (draft: LearnerResponse) => void] {
  const [entered, setEntered] = useState<LearnerResponse>();
  const text = useSyncExternalStore(
    never,
    () => inStorage((storage) => storage.getItem(KEY)),
    () => undefined,
  );
  const kept = useMemo(() => (text ? (JSON.parse(text) as Kept) : undefined), [text]);
  return [
    entered ?? (kept && kept.place === placeOf(step) ? kept.draft : undefined),
    (draft) => {
      setEntered(draft);
      inStorage((storage) => storage.setItem(KEY, JSON.stringify({ place: placeOf(step), draft } satisfies Kept)));
    },
  ];
}
