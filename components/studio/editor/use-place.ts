import { useSearchParams } from "next/navigation";
import { useCallback, useEffect, useState } from "react";
import { DETAILS, keyOf, ROOT } from "@/lib/catalog/parts/parts";

/** What the editor has open: the details, or an item, or else the list of a topic's items. `ROOT` lists them all. */
export interface Place {
  topicId: string;
  itemId?: string;
  isDetails?: boolean;
  /** It has just been made, so it takes the focus and is not yet told what it lacks. */
  isNew?: boolean;
}

const placeIn = (query: Pick<URLSearchParams, "get" | "has">): Place => ({
  topicId: query.get("topic") ?? ROOT,
  itemId: query.get("item") ?? undefined,
  isDetails: query.has("details"),
});

export const keyOfPlace = ({ topicId, itemId, isDetails }: Place): string =>
  isDetails ? DETAILS : itemId ? keyOf("item", itemId) : keyOf("topic", topicId);

/** Kept in the address, so that it can be shared and the browser's Back works. */
export function usePlace(): [Place, (place: Place) => void] {
  const query = useSearchParams();
  const [place, setPlace] = useState(() => placeIn(query));
  useEffect(() => {
    const follow = () => setPlace(placeIn(new URLSearchParams(location.search)));
    window.addEventListener("popstate", follow);
    return () => window.removeEventListener("popstate", follow);
  }, []);
  const go = useCallback((next: Place) => {
    const fields = { topic: next.topicId, item: next.itemId, details: next.isDetails ? "1" : "" };
    const search = new URLSearchParams(
      Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : [])),
    );
    history.pushState(null, "", `${location.pathname}${search.size > 0 ? "?" : ""}${search.toString()}`);
    setPlace(next);
  }, []);
  return [place, go];
}
